#include "runtime/os/os_alarm.h"
#include "runtime/os/os_clock.h"

#include <emscripten.h>

EM_JS(double, page_date, (void), { return Date.now() / 1000; })
EM_ASYNC_JS(void, page_sleep, (double seconds), { await Module.host.sleep(seconds * 1000); })

double basalt_os_uptime(void) {
    return emscripten_get_now() / 1000;
}

double basalt_os_date(void) {
    return page_date();
}

struct tm basalt_os_local_time(time_t moment) {
    return *localtime(&moment);
}

void basalt_os_sleep(double seconds) {
    page_sleep(seconds);
    basalt_os_breathe();
}
