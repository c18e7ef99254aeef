"""Serve one client from pyserial's RFC 2217 server, in front of the port in argv[1].

It prints the TCP port on which it listens.
"""
import select, socket, sys, types
import serial, serial.rfc2217

port = serial.Serial(sys.argv[1], 19200, timeout=0)
listener = socket.create_server(("127.0.0.1", 0))
print(listener.getsockname()[1], flush=True)
client, _ = listener.accept()
manager = serial.rfc2217.PortManager(port, types.SimpleNamespace(write=client.sendall))
while True:
    ready, _, _ = select.select([client, port], [], [], 0.01)
    if client in ready:
        if not (data := client.recv(4096)):
            break
        for byte in manager.filter(data):
            port.write(byte)
    if port in ready:
        client.sendall(b"".join(manager.escape(port.read(4096))))
    manager.check_modem_lines()
