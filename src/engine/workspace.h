/* Each thread's workspace: the memory from which kernels take their buffers, in place of the stack.
 *
 * A thread keeps a chain of them until it ends. The chain grows only when a draw begins inside
 * another, as one in a signal handler does.
 */
#ifndef RVGEN_WORKSPACE_H
#define RVGEN_WORKSPACE_H

#include <stdint.h>
#include <stdlib.h>

/* Values per kernel call. Measured: a kernel's few buffers of this size stay in the L1 cache.
 * The value is part of the streams: changing it changes the variates for a seed. */
#define RV_BLOCK 512

enum {
    RV_LINE = 64,
    /* One spare cache line keeps neighbouring buffers out of each other's cache sets. */
    RV_BUFFER_BYTES = 8 * RV_BLOCK + RV_LINE,
    /* Levels of composition that share a workspace. A deeper nest goes on in another. */
    RV_MAX_NESTING = 32,
    /* Twice what such a nest of kernels takes, as a test checks. Unused pages cost no memory. */
    RV_WORKSPACE_BYTES = 1024 * RV_BUFFER_BYTES,
};

typedef struct rv_workspace {
    struct rv_workspace *next;
    char *start;
    int in_use;
} rv_workspace;

static inline void rv_free_workspaces(void *chain)
{
    for (rv_workspace *space = chain, *next; space; space = next) {
        next = space->next;
        free(space);
    }
}

#if defined(_WIN32)
#include "engine/win32.h"
static DWORD rv_key;
#define rv_prepare_workspaces() ((rv_key = FlsAlloc(rv_free_workspaces)) != FLS_OUT_OF_INDEXES)
#define rv_own_chain() FlsGetValue(rv_key)
#define rv_keep_chain(chain) FlsSetValue(rv_key, chain)
#else
#include <pthread.h>
static pthread_key_t rv_key;
#define rv_prepare_workspaces() (pthread_key_create(&rv_key, rv_free_workspaces) == 0)
#define rv_own_chain() pthread_getspecific(rv_key)
#define rv_keep_chain(chain) (pthread_setspecific(rv_key, chain) == 0)
#endif

/* A workspace that is this thread's alone until it is closed, or NULL if memory has run out. */
static inline rv_workspace *rv_open_workspace(void)
{
    rv_workspace *space = rv_own_chain();
    while (space && space->in_use)
        space = space->next;
    if (!space) {
        if (!(space = calloc(1, sizeof *space + RV_LINE + RV_WORKSPACE_BYTES)))
            return NULL;
        space->start = (char *)(space + 1) + -(uintptr_t)(space + 1) % RV_LINE;
        space->next = rv_own_chain();
        if (!rv_keep_chain(space)) {
            free(space);
            return NULL;
        }
    }
    space->in_use = 1;
    return space;
}

#define rv_close_workspace(space) ((space)->in_use = 0)

/* Returns its argument, declared as an allocator's result. That tells the compiler what it knew of
 * an array on the stack: nothing else overlaps it. Most loops would not vectorise otherwise. */
__attribute__((noinline, unused, malloc, assume_aligned(RV_LINE)))
static void *rv_as_new(void *buffer)
{
    __asm__ volatile("" : "+r"(buffer));
    return buffer;
}

#endif
