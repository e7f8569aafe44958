/* The source behind the external driver: the words with which git calls it for one file,
 *
 *   <path> <old file> <id> <mode> <new file> <id> <mode> [<new path> [<header>]]
 *
 * The files are as the work tree would have them. */
#ifndef DRIVER_CALL_H
#define DRIVER_CALL_H

#include "changes/pairs.h"

/* How many words at the end have that shape, or 0. */
uint32_t count_pair_words(struct strings words);

/* `relative` is what --relative took off the paths; NULL if that is not known. */
void add_driver_call(struct pairs *pairs, struct strings words, const char *relative);

#endif
