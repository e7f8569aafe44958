/* A browser takes many seconds to build the elements of a very large page. So the later files of
 * such a page stand inside <noscript>. Where scripts are off, that changes nothing. Where they are
 * on, the browser keeps those files as mere text, and this script builds each when it is needed. */
#include "view/html.h"

/* The search bar takes the focus from the page, so `blur` is when all files must be built. */
static const char script[] =
    "function build(code){"
    "if(!code?.classList.contains('later'))return false;"
    "code.innerHTML=code.textContent;code.classList.remove('later');return true}\n"
    "function follow(){"
    "const file=document.getElementById(/f\\d+/.exec(location.hash));"
    "if(build(file?.querySelector('.code')))location.replace(location.hash)}\n"
    "const waiting=[...document.querySelectorAll('.later')];\n"
    "const watch=new IntersectionObserver(seen=>seen.forEach(file=>"
    "file.isIntersecting&&build(file.target.lastChild)),{rootMargin:'100%'});\n"
    "waiting.forEach(code=>watch.observe(code.parentNode));\n"
    "function buildAll(){"
    "for(const end=Date.now()+50;waiting.length&&Date.now()<end;)build(waiting.shift());"
    "if(waiting.length)setTimeout(buildAll)}\n"
    "addEventListener('blur',buildAll,{once:true});"
    "addEventListener('beforeprint',()=>waiting.forEach(build));"
    "addEventListener('hashchange',follow);follow()";

/* Of the text above. A test fails, and prints the right value, when the two part. */
const char sd_html_script_hash[] = "sha256-rV2uEp41BAYGBxS7Ytrxay1/bXUwcqR6zbPTtFDhv20=";

void sd_put_html_script(struct sd_buffer *out)
{
    sd_put_format(out, "<script>%s</script>", script);
}
