#ifndef LUM_VULKAN_RESIDENT_H
#define LUM_VULKAN_RESIDENT_H

/* Makes the drivers and layers that are loaded now outlast their instance. Some hook
 * XCloseDisplay(), which the platform calls later, and a leak checker cannot tell whose memory it
 * has found once the library is gone. */
void vk_keep_drivers(void);

#endif
