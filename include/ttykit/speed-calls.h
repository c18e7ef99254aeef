/*
 * For a file that has both <sgtty.h> and a <termios.h> whose speeds are rates. The
 * B names are then the old codes, so these functions take and give those codes too.
 * A speed that has no code stays a rate.
 */
#ifndef TTYKIT_SPEED_CALLS_H
#define TTYKIT_SPEED_CALLS_H

static __inline__ speed_t __ttykit_rate(speed_t __code)
{
	static const unsigned short __rates[] = {0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400};

	return __code <= EXTB ? __rates[__code] : __code;
}

static __inline__ speed_t __ttykit_code(speed_t __rate)
{
	speed_t __code;

	for (__code = 0; __code <= EXTB; __code++)
		if (__ttykit_rate(__code) == __rate)
			return __code;
	return __rate;
}

static __inline__ speed_t __ttykit_get_icode(const struct termios *__t) { return __ttykit_code(cfgetispeed(__t)); }
static __inline__ speed_t __ttykit_get_ocode(const struct termios *__t) { return __ttykit_code(cfgetospeed(__t)); }
static __inline__ int __ttykit_set_icode(struct termios *__t, speed_t __code) { return cfsetispeed(__t, __ttykit_rate(__code)); }
static __inline__ int __ttykit_set_ocode(struct termios *__t, speed_t __code) { return cfsetospeed(__t, __ttykit_rate(__code)); }

static __inline__ int __ttykit_set_code(struct termios *__t, speed_t __code)
{
	return __ttykit_set_icode(__t, __code) < 0 ? -1 : __ttykit_set_ocode(__t, __code);
}

#undef cfgetispeed
#undef cfgetospeed
#undef cfsetispeed
#undef cfsetospeed
#undef cfsetspeed
#define cfgetispeed __ttykit_get_icode
#define cfgetospeed __ttykit_get_ocode
#define cfsetispeed __ttykit_set_icode
#define cfsetospeed __ttykit_set_ocode
#define cfsetspeed  __ttykit_set_code

#endif
