/* A pointer that one thread sets and others read, and a shared count, without a lock or the GIL. */
#ifndef RVGEN_PUBLISH_H
#define RVGEN_PUBLISH_H

/* rv_publish sets a slot that holds NULL, and returns whether this thread was the first to. */
#define rv_publish(slot, value) __sync_bool_compare_and_swap((void **)(slot), NULL, (void *)(value))
#define rv_published(slot) __atomic_load_n((void **)(slot), __ATOMIC_ACQUIRE)
#define rv_count(count, change) __atomic_fetch_add(count, change, __ATOMIC_SEQ_CST)

#endif
