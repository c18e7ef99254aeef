/*
 * modbus SERVER-PORT PARITY CLIENT-PORT PARITY
 *
 * The client asks the server for one register, and prints it.
 */
#include <modbus/modbus.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static modbus_t *attach(char **port)
{
	modbus_t *bus = modbus_new_rtu(port[0], 19200, port[1][0], 8, 1);

	if (!bus || modbus_set_slave(bus, 7) < 0 || modbus_connect(bus) < 0) {
		perror(port[0]);
		exit(1);
	}
	return bus;
}

int main(int argc, char **argv)
{
	modbus_t *server = attach(argv + 1), *client = attach(argv + 3);
	uint16_t value;
	pid_t child = fork();

	if (child == 0) {
		modbus_mapping_t *registers = modbus_mapping_new(0, 0, 1, 0);
		uint8_t request[MODBUS_RTU_MAX_ADU_LENGTH];

		registers->tab_registers[0] = 1234;
		for (;;) {
			int size = modbus_receive(server, request);

			if (size > 0)
				modbus_reply(server, request, size, registers);
		}
	}
	modbus_set_response_timeout(client, 3, 0);
	if (modbus_read_registers(client, 0, 1, &value) == 1)
		printf("%d\n", value);
	else
		puts("no answer");
	return kill(child, SIGKILL) < 0;
}
