/* Opening the compute gate. */
#ifndef LCORE_RECORD_COMPUTE_H
#define LCORE_RECORD_COMPUTE_H

#include <lum/lum.h>

/* The recorder must be ready as for lcore_pipeline_open(). If the program cannot be opened, this
 * reports the failure itself, returns LUM_OK, and gives a gate that carries the error. */
lum_result lcore_compute_open(lum_recorder *recorder, lum_program program, lum_compute *gate);

#endif
