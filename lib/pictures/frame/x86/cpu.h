/* What an x86-64 CPU and its operating system can run. Each call asks the CPU afresh. */
#ifndef VIVID_FRAME_X86_CPU_H
#define VIVID_FRAME_X86_CPU_H

#include <stdbool.h>

/* With FMA. */
bool vivid_cpu_has_avx2(void);

/* The F and BW subsets. */
bool vivid_cpu_has_avx512(void);

#endif
