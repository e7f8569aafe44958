/* From the name of an algorithm to its code. */
#include "sequence/sequence.h"

seqdiff_status sd_solve(struct sd_problem problem, seqdiff_algorithm algorithm)
{
    switch (algorithm) {
    case SEQDIFF_MYERS:
        return sd_myers(problem);
    case SEQDIFF_MINIMAL:
        return sd_minimal(problem);
    case SEQDIFF_TRACE:
        return sd_solve_sifted(problem, sd_trace, false);
    case SEQDIFF_TABLE:
        return sd_solve_sifted(problem, sd_table, false);
    case SEQDIFF_GREEDY:
        return sd_solve_sifted(problem, sd_greedy, false);
    case SEQDIFF_HECKEL:
        return sd_heckel(problem);
    case SEQDIFF_HISTOGRAM:
        return sd_histogram(problem);
    case SEQDIFF_PATIENCE:
        return sd_patience(problem);
    }
    return SEQDIFF_BAD_ARGUMENT;
}
