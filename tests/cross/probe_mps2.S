/* The stack and the time that a function takes on the MPS2, for probe.c. */
#define TIMER 0x40000000 /* it counts down */
#define TIMER_VALUE 4
#define TIMER_RELOAD 8
#define PAINT 0xC5A3E17B
#define PAINTED_BYTES 4096

    .syntax unified
    .text

    .global measure
    .thumb_func
measure:
    push {r4-r8, lr}
    mov r4, r1
    ldr r5, =PAINT
    sub r6, sp, #PAINTED_BYTES
    mov r1, r6
1:  str r5, [r1], #4
    cmp sp, r1
    bne 1b

    ldr r7, =TIMER
    mov r1, #-1
    str r1, [r7, #TIMER_RELOAD]
    str r1, [r7, #TIMER_VALUE]
    movs r1, #1
    str r1, [r7]
    blx r0
    ldr r1, [r7, #TIMER_VALUE]
    mvns r1, r1

    subs r6, #4
2:  ldr r0, [r6, #4]!
    cmp r0, r5
    bne 3f
    cmp sp, r6
    bne 2b
3:  sub r0, sp, r6
    strd r0, r1, [r4]
    pop {r4-r8, pc}

    .global million_instructions
    .thumb_func
million_instructions:
    ldr r0, =500000
1:  subs r0, #1
    bne 1b
    bx lr
