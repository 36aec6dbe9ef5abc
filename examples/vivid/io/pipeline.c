#include "io/pipeline.h"

#include "platform/threads.h"

/* Frame n is in slot n % slot_count. Each try_ function is called inside the monitor, and leaves it
 * for the step itself. */
typedef struct run_state {
    const pipeline *steps;
    monitor *monitor;
    uint64_t frames_read, frames_written, parts_taken;
    uint32_t parts_done[PIPELINE_MAX_SLOTS];
    bool is_reading, is_writing, has_ended;
} run_state;

static bool try_write(run_state *s)
{
    const uint32_t slot = (uint32_t)(s->frames_written % s->steps->slot_count);
    if (s->is_writing || s->parts_done[slot] < s->steps->part_count) {
        return false;
    }
    s->is_writing = true;
    monitor_leave(s->monitor);
    s->steps->write(s->steps->context, slot);
    monitor_enter(s->monitor);
    s->is_writing = false;
    s->parts_done[slot] = 0;
    s->frames_written++;
    monitor_wake_all(s->monitor);
    return true;
}

static bool try_read(run_state *s)
{
    if (s->is_reading || s->has_ended ||
        s->frames_read - s->frames_written == s->steps->slot_count) {
        return false;
    }
    const uint32_t slot = (uint32_t)(s->frames_read % s->steps->slot_count);
    s->is_reading = true;
    monitor_leave(s->monitor);
    const bool has_frame = s->steps->read(s->steps->context, slot);
    monitor_enter(s->monitor);
    s->is_reading = false;
    s->has_ended = !has_frame;
    s->frames_read += has_frame;
    monitor_wake_all(s->monitor);
    return true;
}

static bool try_work(run_state *s)
{
    const uint64_t frame = s->parts_taken / s->steps->part_count;
    if (frame == s->frames_read) {
        return false;
    }
    const uint32_t slot = (uint32_t)(frame % s->steps->slot_count);
    const uint32_t part = (uint32_t)(s->parts_taken++ % s->steps->part_count);
    monitor_leave(s->monitor);
    s->steps->work(s->steps->context, slot, part);
    monitor_enter(s->monitor);
    s->parts_done[slot]++; /* no one need wake: this thread tries to write next */
    return true;
}

/* Writing and reading come first, since they cannot be shared out. */
static void serve(void *context)
{
    run_state *s = context;
    monitor_enter(s->monitor);
    while (!s->has_ended || s->frames_written < s->frames_read) {
        if (!try_write(s) && !try_read(s) && !try_work(s)) {
            monitor_wait(s->monitor);
        }
    }
    monitor_leave(s->monitor);
}

void pipeline_run(const pipeline *steps, uint32_t thread_count)
{
    run_state state = {.steps = steps, .monitor = monitor_create()};
    threads_run(thread_count, serve, &state);
    monitor_destroy(state.monitor);
}
