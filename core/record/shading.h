/* Opening and closing the shading gate of an open pipeline. */
#ifndef LCORE_RECORD_SHADING_H
#define LCORE_RECORD_SHADING_H

#include <lum/lum.h>

lum_result lcore_shading_open(lum_recorder *recorder, lum_program program, lum_shading *gate);
void lcore_shading_close(lum_recorder *recorder);

#endif
