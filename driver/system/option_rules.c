#include "system/option_rules.h"

#include <strings.h>

bool find_choice(int *out, const struct choice *choices, const char *name)
{
    for (; choices->name; choices++) {
        if (strcasecmp(choices->name, name) == 0) {
            *out = choices->value;
            return true;
        }
    }
    return false;
}

const char *choice_names(const struct choice *choices)
{
    struct sd_buffer names = {0};
    for (; choices->name; choices++)
        sd_put_format(&names, "%s%s",
                      names.size == 0   ? ""
                      : choices[1].name ? ", "
                                        : " or ",
                      choices->name);
    return keep_text(FOREVER, &names);
}
