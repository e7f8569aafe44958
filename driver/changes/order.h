/* -O and diff.orderFile. */
#ifndef ORDER_H
#define ORDER_H

#include "changes/pairs.h"

/* Sorts by the first pattern that matches a path or one of its folders, and keeps ties in order. */
void order_pairs(struct pairs *pairs);

#endif
