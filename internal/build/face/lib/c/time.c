/* Clocks and zones. */
#include <sys/time.h>
#include <sys/timeb.h>
#include "old.h"

OLD int ftime(struct timeb *now)
{
	struct timespec clock;
	struct tm local;

	clock_gettime(CLOCK_REALTIME, &clock);
	localtime_r(&clock.tv_sec, &local);
	now->time = clock.tv_sec;
	now->millitm = clock.tv_nsec / 1000000;
	now->dstflag = local.tm_isdst > 0;
	now->timezone = 60 * now->dstflag - local.tm_gmtoff / 60;
	return 0;
}

OLD int stime(const time_t *seconds) { return clock_settime(CLOCK_REALTIME, &(struct timespec){*seconds}); }

/* The name of the local zone. In System V, and now, timezone is a variable; ttykit-build sends a call here. */
char *__ttykit_timezone(int minutes_west, int is_summer)
{
	tzset();
	return tzname[is_summer != 0];
}
