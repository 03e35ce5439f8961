/* Opening and closing the shading gate of an open pipeline. */
#ifndef LUM_CORE_SHADING_H
#define LUM_CORE_SHADING_H

#include "gate.h"

lum_result lum_shading_open(lum_recorder *recorder, lum_program program, lum_shading *gate);
void lum_shading_close(lum_recorder *recorder);

#endif
