/* A temporary folder for another program to fill. There is one at a time. */
#ifndef SCRATCH_FOLDER_H
#define SCRATCH_FOLDER_H

/* It goes with remove_scratch_folder(), or when the program dies. */
const char *make_scratch_folder(void);
void remove_scratch_folder(void);

#endif
