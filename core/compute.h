/* Opening the compute gate, on a recorder that is ready as for lum_pipeline_open(). */
#ifndef LUM_CORE_COMPUTE_H
#define LUM_CORE_COMPUTE_H

#include "gate.h"

lum_result lum_compute_open(lum_recorder *recorder, lum_program program, lum_compute *gate);

#endif
