/* Opening the compute gate, on a recorder that is ready as for lcore_pipeline_open(). */
#ifndef LCORE_RECORD_COMPUTE_H
#define LCORE_RECORD_COMPUTE_H

#include <lum/lum.h>

lum_result lcore_compute_open(lum_recorder *recorder, lum_program program, lum_compute *gate);

#endif
