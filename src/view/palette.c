/* The colours were chosen by eye on real commits, within the contrast that theme_test.c demands.
 * Syntax keeps away from the hues of the bands, so that red and green only ever mean a side. */
#include "view/palette.h"

/* clang-format off */
static const struct sd_swatch dark_sides[SD_SIDE_PENS] = {
    [SD_PEN_OLD_LINE] =              {217, 0x51151c, 52},
    [SD_PEN_NEW_LINE] =              {157, 0x0a3f1c, 22},
    [SD_PEN_OLD_EDITED] =            {217, 0x44161c, 52},
    [SD_PEN_NEW_EDITED] =            {157, 0x0c3419, 22},
    [SD_PEN_OLD_FAINT] =             {217, 0x39181c, 235},
    [SD_PEN_NEW_FAINT] =             {157, 0x122c19, 235},
    [SD_PEN_OLD_MOVED] =             {183, 0x3a2852, 53},
    [SD_PEN_NEW_MOVED] =             {153, 0x183652, 17},
    [SD_PEN_OLD_MOVED_ALTERNATIVE] = {183, 0x472444, 54},
    [SD_PEN_NEW_MOVED_ALTERNATIVE] = {153, 0x123c44, 18},
    [SD_PEN_OLD_MOVED_DIMMED] =      {183, 0x2e2a36, 236},
    [SD_PEN_NEW_MOVED_DIMMED] =      {153, 0x252e38, 236},
    [SD_PEN_OLD_MARK] =              {231, 0x9b2531, 124},
    [SD_PEN_NEW_MARK] =              {231, 0x177538, 28},
    [SD_PEN_WHITESPACE] =            {231, 0xd42a2a, 160},
    [SD_PEN_OLD_TEXT] =              {210, 0, 0},
    [SD_PEN_NEW_TEXT] =              {114, 0, 0},
};

static const struct sd_swatch light_sides[SD_SIDE_PENS] = {
    [SD_PEN_OLD_LINE] =              {124, 0xffdedc, 224},
    [SD_PEN_NEW_LINE] =              {22,  0xc8f7cf, 194},
    [SD_PEN_OLD_EDITED] =            {124, 0xffe6e4, 224},
    [SD_PEN_NEW_EDITED] =            {22,  0xd9fadd, 194},
    [SD_PEN_OLD_FAINT] =             {124, 0xfdf0ef, 255},
    [SD_PEN_NEW_FAINT] =             {22,  0xe8faea, 255},
    [SD_PEN_OLD_MOVED] =             {90,  0xf1defe, 225},
    [SD_PEN_NEW_MOVED] =             {25,  0xd0eaff, 195},
    [SD_PEN_OLD_MOVED_ALTERNATIVE] = {90,  0xfadff3, 189},
    [SD_PEN_NEW_MOVED_ALTERNATIVE] = {25,  0xd0f2f4, 159},
    [SD_PEN_OLD_MOVED_DIMMED] =      {90,  0xf2eff6, 255},
    [SD_PEN_NEW_MOVED_DIMMED] =      {25,  0xedf2f7, 255},
    [SD_PEN_OLD_MARK] =              {232, 0xfca5a0, 210},
    [SD_PEN_NEW_MARK] =              {232, 0x82e094, 114},
    [SD_PEN_WHITESPACE] =            {231, 0xd42a2a, 160},
    [SD_PEN_OLD_TEXT] =              {124, 0, 0},
    [SD_PEN_NEW_TEXT] =              {22, 0, 0},
};

/* Orange against blue. Moves are near grey, since a third hue would pass for one of these two. */
static const struct sd_swatch dark_colorblind_sides[SD_SIDE_PENS] = {
    [SD_PEN_OLD_LINE] =              {222, 0x4d3010, 52},
    [SD_PEN_NEW_LINE] =              {153, 0x15355f, 18},
    [SD_PEN_OLD_EDITED] =            {222, 0x3d2a15, 52},
    [SD_PEN_NEW_EDITED] =            {153, 0x182d4a, 18},
    [SD_PEN_OLD_FAINT] =             {222, 0x32281b, 235},
    [SD_PEN_NEW_FAINT] =             {153, 0x1d2839, 235},
    [SD_PEN_OLD_MOVED] =             {222, 0x41343b, 238},
    [SD_PEN_NEW_MOVED] =             {153, 0x283d3a, 238},
    [SD_PEN_OLD_MOVED_ALTERNATIVE] = {222, 0x372b32, 237},
    [SD_PEN_NEW_MOVED_ALTERNATIVE] = {153, 0x213331, 237},
    [SD_PEN_OLD_MOVED_DIMMED] =      {222, 0x2b2b2b, 236},
    [SD_PEN_NEW_MOVED_DIMMED] =      {153, 0x2b2b2b, 236},
    [SD_PEN_OLD_MARK] =              {231, 0x9e5a08, 130},
    [SD_PEN_NEW_MARK] =              {231, 0x1f63c4, 26},
    [SD_PEN_WHITESPACE] =            {232, 0xf2d024, 220},
    [SD_PEN_OLD_TEXT] =              {215, 0, 0},
    [SD_PEN_NEW_TEXT] =              {75, 0, 0},
};

static const struct sd_swatch light_colorblind_sides[SD_SIDE_PENS] = {
    [SD_PEN_OLD_LINE] =              {88, 0xffe4bd, 223},
    [SD_PEN_NEW_LINE] =              {25, 0xd6e9ff, 195},
    [SD_PEN_OLD_EDITED] =            {88, 0xffedd3, 223},
    [SD_PEN_NEW_EDITED] =            {25, 0xe2efff, 195},
    [SD_PEN_OLD_FAINT] =             {88, 0xfdf4e6, 230},
    [SD_PEN_NEW_FAINT] =             {25, 0xeef5fd, 255},
    [SD_PEN_OLD_MOVED] =             {88, 0xece3e7, 254},
    [SD_PEN_NEW_MOVED] =             {25, 0xdde9e5, 254},
    [SD_PEN_OLD_MOVED_ALTERNATIVE] = {88, 0xf3ebef, 253},
    [SD_PEN_NEW_MOVED_ALTERNATIVE] = {25, 0xe7f1ee, 253},
    [SD_PEN_OLD_MOVED_DIMMED] =      {88, 0xf2f2f2, 255},
    [SD_PEN_NEW_MOVED_DIMMED] =      {25, 0xf2f2f2, 255},
    [SD_PEN_OLD_MARK] =              {232, 0xf9b552, 214},
    [SD_PEN_NEW_MARK] =              {232, 0x8dc0fc, 111},
    [SD_PEN_WHITESPACE] =            {231, 0x9c2a00, 88},
    [SD_PEN_OLD_TEXT] =              {94, 0, 0},
    [SD_PEN_NEW_TEXT] =              {26, 0, 0},
};

static const struct sd_swatch dark_headings[SD_PEN_COUNT] = {
    [SD_PEN_COMMIT] =        {222, 0x4a3d1a, 58},
    [SD_PEN_FILE] =          {250, 0x3b4559, 238},
    [SD_PEN_FILE_NAME] =     {231, 0x3b4559, 238},
    [SD_PEN_FACT] =          {222, 0, 0},
    [SD_PEN_NOISE] =         {246, 0, 0},
    [SD_PEN_HUNK] =          {110, 0x2c303a, 236},
    [SD_PEN_HUNK_FUNCTION] = {153, 0x2c303a, 236},
    [SD_PEN_LINE_NUMBER] =   {246, 0, 0},
};

static const struct sd_swatch light_headings[SD_PEN_COUNT] = {
    [SD_PEN_COMMIT] =        {52,  0xfae7ad, 222},
    [SD_PEN_FILE] =          {239, 0xcdd6e6, 252},
    [SD_PEN_FILE_NAME] =     {232, 0xcdd6e6, 252},
    [SD_PEN_FACT] =          {94, 0, 0},
    [SD_PEN_NOISE] =         {242, 0, 0},
    [SD_PEN_HUNK] =          {60,  0xebf0f8, 255},
    [SD_PEN_HUNK_FUNCTION] = {18,  0xebf0f8, 255},
    [SD_PEN_LINE_NUMBER] =   {242, 0, 0},
};

static const struct sd_syntax_inks dark_syntax[SD_SYNTAX_KINDS] = {
    [SD_SYNTAX_PLAIN] =         {0,   254, 255},
    [SD_SYNTAX_COMMENT] =       {247, 250, 251},
    [SD_SYNTAX_STRING] =        {186, 186, 186},
    [SD_SYNTAX_NUMBER] =        {215, 215, 223},
    [SD_SYNTAX_KEYWORD] =       {176, 213, 219},
    [SD_SYNTAX_TYPE] =          {80,  80,  123},
    [SD_SYNTAX_FUNCTION] =      {75,  117, 117},
    [SD_SYNTAX_CONSTANT] =      {215, 215, 223},
    [SD_SYNTAX_VARIABLE] =      {153, 153, 153},
    [SD_SYNTAX_ANNOTATION] =    {180, 180, 222},
    [SD_SYNTAX_KEY] =           {75,  117, 117},
    [SD_SYNTAX_TAG] =           {176, 213, 219},
    [SD_SYNTAX_HEADING] =       {75,  117, 117},
    [SD_SYNTAX_INTERPOLATION] = {0,   254, 255},
};

static const struct sd_syntax_inks light_syntax[SD_SYNTAX_KINDS] = {
    [SD_SYNTAX_PLAIN] =         {0,   235, 235},
    [SD_SYNTAX_COMMENT] =       {242, 241, 240},
    [SD_SYNTAX_STRING] =        {18,  18,  18},
    [SD_SYNTAX_NUMBER] =        {125, 125, 125},
    [SD_SYNTAX_KEYWORD] =       {91,  91,  91},
    [SD_SYNTAX_TYPE] =          {23,  23,  23},
    [SD_SYNTAX_FUNCTION] =      {26,  26,  25},
    [SD_SYNTAX_CONSTANT] =      {125, 125, 125},
    [SD_SYNTAX_VARIABLE] =      {24,  24,  24},
    [SD_SYNTAX_ANNOTATION] =    {94,  94,  58},
    [SD_SYNTAX_KEY] =           {26,  26,  25},
    [SD_SYNTAX_TAG] =           {91,  91,  91},
    [SD_SYNTAX_HEADING] =       {26,  26,  25},
    [SD_SYNTAX_INTERPOLATION] = {0,   235, 235},
};

/* Only five of the 256 colours, and one grey, read on both black and white. */
static const uint8_t neutral_inks[SD_PEN_COUNT] = {
    [SD_PEN_OLD_TEXT] = 131, [SD_PEN_NEW_TEXT] = 29, [SD_PEN_NOISE] = 243, [SD_PEN_LINE_NUMBER] = 243,
};

static const uint8_t neutral_syntax[SD_SYNTAX_KINDS] = {
    [SD_SYNTAX_COMMENT] = 243,  [SD_SYNTAX_STRING] = 29,      [SD_SYNTAX_NUMBER] = 131,
    [SD_SYNTAX_KEYWORD] = 163,  [SD_SYNTAX_TYPE] = 98,        [SD_SYNTAX_FUNCTION] = 63,
    [SD_SYNTAX_CONSTANT] = 131, [SD_SYNTAX_ANNOTATION] = 131, [SD_SYNTAX_KEY] = 63,
    [SD_SYNTAX_TAG] = 163,      [SD_SYNTAX_HEADING] = 63,
};

const struct sd_palette
    sd_dark_palette =             {{0x000000, 0x282c34}, dark_sides, dark_headings, dark_syntax, NULL, NULL},
    sd_light_palette =            {{0xf0f0f0, 0xffffff}, light_sides, light_headings, light_syntax, NULL, NULL},
    sd_dark_colorblind_palette =  {{0x000000, 0x282c34}, dark_colorblind_sides, dark_headings, dark_syntax, NULL, NULL},
    sd_light_colorblind_palette = {{0xf0f0f0, 0xffffff}, light_colorblind_sides, light_headings, light_syntax, NULL, NULL},
    sd_neutral_palette =          {{0x000000, 0xffffff}, dark_sides, dark_headings, dark_syntax, neutral_inks, neutral_syntax};
/* clang-format on */

struct sd_swatch sd_swatch_of(const struct sd_palette *palette, enum sd_pen pen)
{
    struct sd_swatch swatch = pen < SD_SIDE_PENS ? palette->sides[pen] : palette->headings[pen];
    if (palette->paper_inks && swatch.indexed_ground == 0)
        swatch.ink = palette->paper_inks[pen];
    return swatch;
}

struct sd_syntax_inks sd_syntax_inks_of(const struct sd_palette *palette, enum sd_syntax_kind kind)
{
    struct sd_syntax_inks inks = palette->syntax[kind];
    if (palette->paper_syntax)
        inks.on_paper = palette->paper_syntax[kind];
    return inks;
}

uint32_t sd_rgb_of_index(uint8_t index)
{
    enum { FIRST_OF_CUBE = 16, FIRST_GREY = 232 };
    static const uint32_t levels[] = {0x00, 0x5f, 0x87, 0xaf, 0xd7, 0xff};
    if (index >= FIRST_GREY)
        return (8 + 10 * (uint32_t)(index - FIRST_GREY)) * 0x010101;
    int place = SD_MAX(index - FIRST_OF_CUBE, 0);
    return levels[place / 36] << 16 | levels[place / 6 % 6] << 8 | levels[place % 6];
}
