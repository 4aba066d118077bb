#include "runtime/os/os_alarm.h"

#include "runtime/os/os_clock.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

struct BasaltAlarm {
    volatile sig_atomic_t *flag;
    pthread_t thread;
    pthread_mutex_t lock;
    double due;
    bool must_close;
};

static void *run_alarm(void *argument) {
    BasaltAlarm *alarm = argument;
    for (bool must_close = false; !must_close;) {
        basalt_os_sleep(0.004);
        pthread_mutex_lock(&alarm->lock);
        if (basalt_os_uptime() >= alarm->due) {
            alarm->due = HUGE_VAL;
            *alarm->flag = 1;
        }
        must_close = alarm->must_close;
        pthread_mutex_unlock(&alarm->lock);
    }
    return NULL;
}

BasaltAlarm *basalt_os_open_alarm(volatile sig_atomic_t *flag) {
    BasaltAlarm *alarm = malloc(sizeof *alarm);
    if (!alarm)
        return NULL;
    *alarm = (BasaltAlarm){.due = HUGE_VAL};
    alarm->flag = flag;
    pthread_mutex_init(&alarm->lock, NULL);
    // The thread leaves every signal to this one.
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const int problem = pthread_create(&alarm->thread, NULL, run_alarm, alarm);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (problem)
        free(alarm);
    return problem ? NULL : alarm;
}

void basalt_os_set_alarm(BasaltAlarm *alarm, double uptime) {
    pthread_mutex_lock(&alarm->lock);
    alarm->due = uptime;
    pthread_mutex_unlock(&alarm->lock);
}

void basalt_os_close_alarm(BasaltAlarm *alarm) {
    pthread_mutex_lock(&alarm->lock);
    alarm->must_close = true;
    pthread_mutex_unlock(&alarm->lock);
    pthread_join(alarm->thread, NULL);
    pthread_mutex_destroy(&alarm->lock);
    free(alarm);
}

void basalt_os_breathe(void) {}
