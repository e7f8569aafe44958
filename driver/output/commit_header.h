/* A commit's id, author, date and message, as `git log` prints them. */
#ifndef COMMIT_HEADER_H
#define COMMIT_HEADER_H

#include "git/object_syntax.h"
#include "output/settings.h"

/* What git knows of a commit beyond its object. */
struct commit_extras {
    seqdiff_bytes decoration; /* as " (HEAD -> main)", in git's colours if there is colour */
    seqdiff_bytes notes;
};

/* `extras` may be NULL. */
void put_decorated_commit(struct sd_buffer *out, const struct commit *commit,
                          const struct commit_extras *extras, const struct diff_settings *settings);

/* Converts the author and the message to UTF-8, if the commit names another encoding. */
void decode_commit(struct commit *commit, struct sd_arena *arena);

#endif
