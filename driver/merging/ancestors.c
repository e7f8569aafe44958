#include "merging/ancestors.h"

#include "content/attributes.h"
#include "merge/conflict_markers.h"
#include "repo/history.h"
#include "repo/repository.h"
#include "system/paths.h"

#include <unistd.h>

#ifdef __APPLE__
extern char **environ;
#endif

/* git adds 2 to the marker size for each level of ancestors, and 1 for a conflict of renames,
 * which is no ancestor. */
static bool has_markers_of_ancestor(const char *path, uint32_t size)
{
    struct attributes attributes = attributes_of(FOREVER, path);
    uint32_t usual = marker_size_of(&attributes);
    /* Then git did not see the attribute, as when it is only in the index. */
    if (size < usual)
        usual = SD_DEFAULT_MARKER_SIZE;
    return size >= usual + 2;
}

/* `git merge` names each commit that it merges in a variable, GITHEAD_<id>. */
static bool has_several_ancestors(void)
{
    struct object_id ours;
    struct object_id theirs;
    for (char **variable = environ; *variable; variable++) {
        seqdiff_bytes rest = sd_string(*variable);
        if (skip_prefix(&rest, "GITHEAD_") && skip_id(&theirs, &rest) &&
            resolve_name(&ours, "HEAD") && merge_bases(&ours, &theirs).count > 1)
            return true;
    }
    return false;
}

/* From git 2.44 the label tells, and before that the marker size. A command that was configured
 * without those can only learn that the whole merge has such a step. */
enum ancestor_merge detect_ancestor_merge(struct ancestor_signs signs)
{
    if (signs.ours_label)
        return after_prefix(signs.ours_label, "Temporary merge branch ") ? AN_ANCESTOR
                                                                         : NOT_AN_ANCESTOR;
    if (!repository.git_dir || !after_prefix(base_name(signs.ours_file), ".merge_file_"))
        return NOT_AN_ANCESTOR;
    if (signs.marker_size > 0 && signs.path)
        return has_markers_of_ancestor(signs.path, signs.marker_size) ? AN_ANCESTOR
                                                                      : NOT_AN_ANCESTOR;
    return has_several_ancestors() ? MAYBE_AN_ANCESTOR : NOT_AN_ANCESTOR;
}
