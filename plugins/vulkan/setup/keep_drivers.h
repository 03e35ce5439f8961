/* Keeping driver libraries loaded after the instance is destroyed. */
#ifndef LVK_SETUP_KEEP_DRIVERS_H
#define LVK_SETUP_KEEP_DRIVERS_H

/* Pins the drivers and layers that are loaded, so that vkDestroyInstance() does not unload them.
 * Some hook XCloseDisplay(), which the platform calls later, and a leak checker cannot attribute
 * memory to a library that is gone. */
void lvk_keep_drivers(void);

#endif
