/* <tzfile.h>: the constants of the calendar. */
#ifndef TTYKIT_OLD_TZFILE_H
#define TTYKIT_OLD_TZFILE_H

#define SECS_PER_MIN 60
#define MINS_PER_HOUR 60
#define HOURS_PER_DAY 24
#define DAYS_PER_WEEK 7
#define MONS_PER_YEAR 12
#define DAYS_PER_NYEAR 365
#define DAYS_PER_LYEAR 366
#define SECS_PER_HOUR 3600
#define SECS_PER_DAY 86400L

/* 4.4BSD's names for the same */
#define SECSPERMIN SECS_PER_MIN
#define MINSPERHOUR MINS_PER_HOUR
#define HOURSPERDAY HOURS_PER_DAY
#define DAYSPERWEEK DAYS_PER_WEEK
#define MONSPERYEAR MONS_PER_YEAR
#define DAYSPERNYEAR DAYS_PER_NYEAR
#define DAYSPERLYEAR DAYS_PER_LYEAR
#define SECSPERHOUR SECS_PER_HOUR
#define SECSPERDAY SECS_PER_DAY

#define TM_YEAR_BASE 1900
#define EPOCH_YEAR 1970
#define isleap(year) ((year) % 4 == 0 && ((year) % 100 != 0 || (year) % 400 == 0))

#endif
