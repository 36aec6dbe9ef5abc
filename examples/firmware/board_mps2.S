/* Start-up and console for Arm's MPS2 board with a Cortex-M3 or M4, through semihosting. */
#define CPACR 0xE000ED88
#define FPU_FULL_ACCESS (0xF << 20)
#define SYS_WRITE0 0x04
#define SYS_EXIT 0x18
#define APPLICATION_EXIT 0x20026
#define RUN_TIME_ERROR 0x20023

    .syntax unified

    .section .vectors, "a"
    .word stack_top, reset
    .word fail, fail /* NMI; HardFault, to which the other faults escalate */

    .text
    .global reset
    .thumb_func
reset:
#ifdef __ARM_FP
    ldr r0, =CPACR
    ldr r1, =FPU_FULL_ACCESS
    str r1, [r0]
    dsb
    isb
#endif

    ldr r0, =data_start
    ldr r1, =data_image
    ldr r2, =data_size
    bl memcpy
    ldr r0, =bss_start
    movs r1, #0
    ldr r2, =bss_size
    bl memset

    bl main
    ldr r1, =APPLICATION_EXIT
    cbz r0, stop
    .thumb_func
fail:
    ldr r1, =RUN_TIME_ERROR
stop:
    movs r0, #SYS_EXIT
    bkpt 0xAB
    b .

    .global board_print
    .thumb_func
board_print:
    mov r1, r0
    movs r0, #SYS_WRITE0
    bkpt 0xAB
    bx lr
