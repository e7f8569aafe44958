/* Reading and writing whole files. A function that returns false leaves the cause in errno. */
#ifndef FILES_H
#define FILES_H

#include "system/descriptor.h"
#include "system/memory.h"

/* These append to `out`. A file that shrinks meanwhile is fatal. */
bool read_descriptor(struct sd_buffer *out, int descriptor, const char *name);
bool read_file(struct sd_buffer *out, const char *path);
bool read_link(struct sd_buffer *out, const char *path);
void must_read_file(struct sd_buffer *out, const char *path);

/* False only if there is no such file; any other failure is fatal. */
bool read_file_if_present(struct sd_buffer *out, const char *path);

/* All or nothing. Keeps the file's mode and follows a symbolic link; a new file gets `new_mode`,
 * less the umask. */
bool replace_file(const char *path, seqdiff_bytes content, unsigned new_mode);

/* A file named `name` in a folder of its own. Both go with remove_temporary_file(), or when the
 * program dies. Each worker may have one at a time. */
const char *write_temporary_file(const char *name, seqdiff_bytes content);
void remove_temporary_file(void);

/* The names in a folder but . and .., sorted by byte. */
bool list_folder(struct strings *out, struct sd_arena *arena, const char *path);

#endif
