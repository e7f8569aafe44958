/* The page's style sheet, in pieces that any C compiler takes. html.h explains the classes. */
#include "view/html.h"

static const char colors[] =
    ":root{color-scheme:light dark;--page:#fff;--panel:#f5f6f8;--rule:#d7dbe0;--ink:#1c2128;"
    "--dim:#5c6672;--link:#0b5cc4;--hunk:#edf3fc;--red:#b8232f;--green:#17753a;--amber:#8a5d00;"
    "--old:#ffeeed;--old-mark:#ffb9b5;--new:#e5f9e9;--new-mark:#9fe8b0;--from:#f6eeff;"
    "--from-edge:#9c62e0;--to:#e3f4fb;--to-edge:#1f8fbf;--target:#e0a800;--flag:#ffe08a;"
    "--old-faint:#fff7f6;--new-faint:#f3fcf5;--from-span:#f1defe;--to-span:#d0eaff}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#101317;--panel:#191d23;--rule:#333a44;"
    "--ink:#dfe5ec;--dim:#939eab;--link:#6cb0ff;--hunk:#152030;--red:#ff8680;--green:#5fcf7c;"
    "--amber:#e3b341;--old:#2e181b;--old-mark:#7a2a2e;--new:#13271b;--new-mark:#1f6134;"
    "--from:#251b36;--from-edge:#a97cf0;--to:#112633;--to-edge:#3fb0e0;--flag:#6b5200;"
    "--old-faint:#211619;--new-faint:#121d19;--from-span:#3a2852;--to-span:#183652}}\n";

static const char frame[] =
    "*,:before{box-sizing:border-box}html{scroll-padding-top:7rem}\n"
    "body{margin:0;background:var(--page);color:var(--ink);font:14px/1.5 system-ui,sans-serif}\n"
    "a{color:var(--link);text-decoration:none}a:hover{text-decoration:underline}\n"
    "code,pre,.code,.files td:first-child,.file summary,.findings a{font:12.5px/20px ui-monospace,"
    "Menlo,Consolas,'DejaVu Sans Mono',monospace;font-variant-ligatures:none;tab-size:4}\n"
    "pre{margin:0;white-space:pre-wrap}main{padding:0 16px 32px;overflow-wrap:anywhere}\n"
    "input{position:fixed;top:0;opacity:0}\n"
    "nav{position:sticky;top:0;z-index:2;display:flex;align-items:center;height:44px;"
    "padding:0 16px;background:var(--page);border-bottom:1px solid var(--rule)}\n"
    "nav b{flex:1}label{padding:3px 12px;border:1px solid var(--rule);cursor:pointer;"
    "color:var(--dim);border-radius:6px 0 0 6px}\n"
    "label+label{border-left:0;border-radius:0 6px 6px 0}\n"
    "#unified:checked~nav [for=unified],#split:checked~nav [for=split]{background:var(--hunk);"
    "color:var(--link)}\n"
    "input:focus-visible~nav label{border-color:var(--link)}\n"
    "header{margin-top:32px}header div{color:var(--dim)}h1{margin:0;font-size:18px}\n"
    "header pre{margin-top:12px}time{white-space:nowrap}\n"
    "details{margin-top:16px;border:1px solid var(--rule);border-radius:6px;overflow:clip}\n"
    "summary{padding:8px 12px;background:var(--panel);cursor:pointer}\n"
    "small{padding:0 7px;border:1px solid var(--rule);border-radius:9px;color:var(--dim);"
    "font:11px/16px system-ui,sans-serif;white-space:nowrap}\n"
    "table{width:100%;border-collapse:collapse;font-variant-numeric:tabular-nums}\n"
    "td,th{padding:2px 12px;border-top:1px solid var(--rule);text-align:right;white-space:nowrap}\n"
    "th{color:var(--dim);font-weight:400}\n"
    "tr>:first-child{width:100%;text-align:left;white-space:normal}\n"
    "ins,del{text-decoration:none}ins,td:nth-child(2){color:var(--green)}\n"
    "del,td:nth-child(3),.error b{color:var(--red)}td:nth-child(4),.warning b{color:var(--amber)}\n"
    "td:nth-child(5){color:var(--to-edge)}td:nth-child(6){color:var(--dim)}\n"
    "ul{margin:0;padding:0;list-style:none}li{padding:6px 12px;border-top:1px solid var(--rule)}\n"
    "li pre{margin-top:4px;padding:2px 8px;border-radius:4px;background:var(--panel)}\n"
    "mark{color:inherit;border-radius:2px;background:var(--mark,var(--flag))}\n"
    ".e{color:var(--amber);outline:1px solid;outline-offset:-1px;border-radius:3px}\n";

static const char unified[] =
    ".file{content-visibility:auto;contain-intrinsic-height:auto calc(var(--rows)*20px + 38px)}\n"
    "@media(scripting:enabled){.later{height:calc(var(--rows)*20px)}}\n"
    ".file:not([open]){content-visibility:visible}\n"
    ".file summary{position:sticky;top:44px;z-index:1}.file summary a{color:inherit}\n"
    ".file summary span{float:right}\n"
    ".code{--number:calc(var(--digits)*1ch + 2ch);--gutter:calc(2*var(--number) + 2ch)}\n"
    "h4{margin:0;padding:2px 12px;font:inherit;color:var(--dim);background:var(--hunk)}\n"
    ".code p{position:relative;margin:0;min-height:20px;padding-left:var(--gutter);"
    "white-space:pre-wrap}\n"
    "p>a:first-child,.c:before{position:absolute;top:0;left:var(--number);width:var(--number);"
    "padding-right:1ch;text-align:right;white-space:pre;color:var(--dim);user-select:none}\n"
    ".c:before{content:attr(data-n);left:0}.o>a:first-child{left:0}\n"
    "p.o:before,p.n:before{position:absolute;left:calc(var(--gutter) - 2ch)}\n"
    "p.o{background:var(--old);--mark:var(--old-mark)}p.o:before{content:'-';color:var(--red)}\n"
    "p.n{background:var(--new);--mark:var(--new-mark)}p.n:before{content:'+';color:var(--green)}\n"
    "p.o.f{background:var(--old-faint)}p.n.f{background:var(--new-faint)}\n"
    ".v{color:inherit;border-radius:2px}.o .v{background:var(--from-span)}"
    ".n .v{background:var(--to-span)}.m .v{background:none}\n"
    "p.o.m{background:var(--from);border-right:3px solid var(--from-edge)}\n"
    "p.n.m{background:var(--to);border-right:3px solid var(--to-edge)}\n"
    ".code p.m.z{border-right-style:double}.b>i{display:none}\n"
    ".jump{float:right;padding:0 8px;font:11px/20px system-ui,sans-serif;user-select:none}\n"
    ".m:has(.jump){display:flow-root}p small{margin-left:1ch;user-select:none}\n"
    "p:target{outline:2px solid var(--target);outline-offset:-2px}\n";

/* A common line is written once. Its copy on the left is its shadow, which has the same colours and
 * wraps alike. */
static const char split[] =
    "#split:checked~main .code{--gutter:calc(var(--number) + 2ch);container-type:inline-size;"
    "forced-color-adjust:none}\n"
    "#split:checked~main .b{display:grid;grid-template-columns:50% 50%;grid-auto-flow:column;"
    "background:var(--panel)}\n"
    "#split:checked~main .b>*{display:flow-root;grid-column:1}\n"
    "#split:checked~main .b>.n{grid-column:2}#split:checked~main .n>a:first-child{left:0}\n"
    "#split:checked~main .c{padding-left:calc(50% + var(--gutter))}\n"
    "#split:checked~main :is(.c,.c span){text-shadow:-50cqw 0}\n"
    "#split:checked~main .c>a{left:50%}\n"
    "#split:checked~main .c>a,#split:checked~main .c:before{text-shadow:none}\n";

static void put_syntax_colors(struct sd_buffer *out, const struct sd_palette *palette)
{
    for (enum sd_syntax_kind kind = SD_SYNTAX_PLAIN + 1; kind < SD_SYNTAX_KINDS; kind++)
        sd_put_format(out, ".s%d{color:#%06x}", (int)kind,
                      sd_rgb_of_index(sd_syntax_inks_of(palette, kind).on_true_band));
}

void sd_put_html_style(struct sd_buffer *out)
{
    sd_put_string(out, colors);
    sd_put_string(out, frame);
    sd_put_string(out, unified);
    sd_put_string(out, split);
    put_syntax_colors(out, &sd_light_palette);
    sd_put_string(out, "\n@media(prefers-color-scheme:dark){");
    put_syntax_colors(out, &sd_dark_palette);
    sd_put_string(out, "}\n");
}
