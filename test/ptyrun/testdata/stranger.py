"""stranger.py RUNS PTYRUN [OPTION]...

Kills ptyrun while its leader is starting, and then makes ptys, which take any numbers
that have become free. Prints how often the command wrote to one of those.
"""
import contextlib, glob, os, select, signal, subprocess, sys


def leaders_of(pid):
    with contextlib.suppress(OSError):
        for name in glob.glob(f"/proc/{pid}/task/*/children"):
            for child in open(name).read().split():
                if b"leader" in open(f"/proc/{child}/cmdline", "rb").read():
                    yield int(child)


def send(pids, sig):
    for pid in pids:
        with contextlib.suppress(OSError):
            os.kill(pid, sig)


signal.signal(signal.SIGHUP, signal.SIG_IGN)
strays = 0
for _ in range(int(sys.argv[1])):
    ended, held = os.pipe()  # by the leader and the command, until both have gone
    command = ["sh", "-c", "echo STRAY; test -L port && echo STRAY >port"]
    null = subprocess.DEVNULL
    ptyrun = subprocess.Popen(sys.argv[2:] + command, stdin=null, stdout=null, stderr=null, pass_fds=[held])
    os.close(held)
    leaders = []
    while not leaders and ptyrun.poll() is None:
        leaders = list(leaders_of(ptyrun.pid))
    send(leaders, signal.SIGSTOP)
    ptyrun.kill()
    ptyrun.wait()
    ptys = [os.openpty() for _ in range(2)]
    send(leaders, signal.SIGCONT)
    os.read(ended, 1)
    strays += bool(select.select([master for master, _ in ptys], [], [], 0.01)[0])
    for fd in [ended, *ptys[0], *ptys[1]]:
        os.close(fd)
print(strays)
