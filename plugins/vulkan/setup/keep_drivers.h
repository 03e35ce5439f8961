#ifndef LVK_SETUP_KEEP_DRIVERS_H
#define LVK_SETUP_KEEP_DRIVERS_H

/* Makes the drivers and layers that are loaded now outlast their instance. Some hook
 * XCloseDisplay(), which the platform calls later, and a leak checker cannot tell whose memory it
 * has found once the library is gone. */
void lvk_keep_drivers(void);

#endif
