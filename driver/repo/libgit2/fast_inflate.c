/* Lets libdeflate answer libgit2's calls of zlib's inflate(), which the linker's --wrap sends here.
 *
 * libdeflate is over twice as fast, but only takes a whole stream at once. That is how libgit2
 * reads nearly every packed object. In any other case, damaged data included, zlib gets the stream
 * untouched, so that results and error messages are always those of zlib. */
#include <libdeflate.h>
#include <pthread.h>
#include <stdbool.h>
#include <zlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names. */
int __real_inflate(z_streamp stream, int flush);
int __wrap_inflate(z_streamp stream, int flush);

static pthread_key_t decompressors;
static bool has_key;

static void free_decompressor(void *decompressor)
{
    libdeflate_free_decompressor(decompressor);
}

static void make_key(void)
{
    has_key = pthread_key_create(&decompressors, free_decompressor) == 0;
}

/* Each thread keeps one, since that keeps its tables for the fixed codes, which most small deltas
 * have. NULL if memory runs out. */
static struct libdeflate_decompressor *own_decompressor(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (pthread_once(&once, make_key) != 0 || !has_key)
        return NULL;
    struct libdeflate_decompressor *own = pthread_getspecific(decompressors);
    if (own || pthread_setspecific(decompressors, own = libdeflate_alloc_decompressor()) == 0)
        return own;
    libdeflate_free_decompressor(own);
    return NULL;
}

/* Like zlib, it verifies the stream's checksum. */
static bool inflate_at_once(z_streamp stream)
{
    struct libdeflate_decompressor *decompressor = own_decompressor();
    size_t consumed = 0;
    size_t produced = 0;
    bool is_done = decompressor &&
                   libdeflate_zlib_decompress_ex(decompressor, stream->next_in, stream->avail_in,
                                                 stream->next_out, stream->avail_out, &consumed,
                                                 &produced) == LIBDEFLATE_SUCCESS;
    if (!is_done)
        return false;
    stream->next_in += consumed;
    stream->avail_in -= (uInt)consumed;
    stream->total_in = consumed;
    stream->next_out += produced;
    stream->avail_out -= (uInt)produced;
    stream->total_out = produced;
    return true;
}

/* Z_FINISH on a stream that has not begun says that all of the input may be there. */
int __wrap_inflate(z_streamp stream, int flush)
{
    if (flush == Z_FINISH && stream->total_in == 0 && inflate_at_once(stream))
        return Z_STREAM_END;
    return __real_inflate(stream, flush);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
