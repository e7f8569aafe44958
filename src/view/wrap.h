/* Where a line that is too long for its column breaks. */
#ifndef SD_WRAP_H
#define SD_WRAP_H

#include "view/pieces.h"

/* The end of the row that starts where `pieces` is, at `first_column` of `room`. A row that does
 * not hold the rest of the line leaves its last column free for a sign. It ends after a blank if it
 * can, else after punctuation, else wherever it is full, and is never empty:
 *
 *     |return find(name,   ↩|     |total=subtotal+     ↩|     |0123456789abcdef0123↩|
 *     |default_value);      |     |shipping_cost;       |     |456789               |
 */
size_t sd_find_row_end(const struct sd_pieces *pieces, size_t first_column, size_t room,
                       size_t tab_width);

#endif
