#include "content/filters.h"

#include "repo/config.h"
#include "system/files.h"
#include "system/process.h"
#include "text/lines.h"

#include <pthread.h>

enum { LENGTH_DIGITS = 4, LARGEST_PAYLOAD = 65516 };

/* A filter.<name>.process, which runs until we end and speaks git's packet protocol. */
struct server {
    const char *command;
    struct process process;
    struct stream answers;
    const char *capabilities;
    struct server *next;
};

bool is_filter_configured(const char *name)
{
    return config_in("filter", name, "process") || config_in("filter", name, "clean") ||
           config_in("filter", name, "smudge") ||
           config_boolean_in("filter", name, "required", false);
}

static void put_packet(struct sd_buffer *out, seqdiff_bytes payload)
{
    sd_put_format(out, "%04zx", payload.size + LENGTH_DIGITS);
    sd_put(out, payload);
}

/* Sends the packets in `request` and the flush packet that ends them. */
static bool send_packets(const struct server *server, struct sd_buffer *request)
{
    sd_put_string(request, "0000");
    bool sent = write_all(server->process.input, contents(request));
    sd_buffer_free(request);
    return sent;
}

static bool send_lines(const struct server *server, const char *first, const char *second)
{
    struct sd_buffer request = {0};
    put_packet(&request, sd_string(first));
    put_packet(&request, sd_string(second));
    return send_packets(server, &request);
}

/* Appends the payloads up to the next flush packet. */
static bool receive_packets(struct sd_buffer *out, struct server *server)
{
    seqdiff_bytes bytes;
    uint64_t size;
    while (stream_bytes(&bytes, &server->answers, LENGTH_DIGITS) &&
           skip_number(&size, &bytes, 16)) {
        if (size == 0)
            return true;
        if (size < LENGTH_DIGITS || !stream_bytes(&bytes, &server->answers, size - LENGTH_DIGITS))
            break;
        sd_put(out, bytes);
    }
    return false;
}

static const char *receive_lines(struct sd_arena *arena, struct server *server)
{
    struct sd_buffer lines = {0};
    bool received = receive_packets(&lines, server);
    const char *text = keep_text(arena, &lines);
    return received ? text : NULL;
}

static struct server *server_for(const char *command)
{
    static struct server *servers;
    for (struct server *server = servers; server; server = server->next)
        if (same_text(server->command, command))
            return server;
    struct server *server = ALLOCATE(FOREVER, struct server, 1);
    *server = (struct server){.command = command, .next = servers};
    servers = server;
    if (!start_process(&server->process, shell_command(FOREVER, command, NULL),
                       PIPE_INPUT | PIPE_OUTPUT))
        return server;
    server->answers.descriptor = server->process.output;
    const char *welcome = send_lines(server, "git-filter-client\n", "version=2\n")
                              ? receive_lines(FOREVER, server)
                              : NULL;
    if (welcome && after_prefix(welcome, "git-filter-server") &&
        send_lines(server, "capability=clean\n", "capability=smudge\n"))
        server->capabilities = receive_lines(FOREVER, server);
    return server;
}

static bool ask_server(struct sd_buffer *out, struct sd_arena *arena, struct server *server,
                       seqdiff_bytes text, const char *direction, const char *path)
{
    if (!server->capabilities)
        return false;
    if (!strstr(server->capabilities, format_text(arena, "capability=%s", direction))) {
        sd_put(out, text);
        return true;
    }
    if (!send_lines(server, format_text(arena, "command=%s\n", direction),
                    format_text(arena, "pathname=%s\n", path)))
        return false;
    struct sd_buffer request = {0};
    for (size_t at = 0; at < text.size; at += LARGEST_PAYLOAD)
        put_packet(&request, sd_slice(text, at, SD_MIN(at + LARGEST_PAYLOAD, text.size)));
    const char *status = send_packets(server, &request) ? receive_lines(arena, server) : NULL;
    if (!status || !strstr(status, "status=success") || !receive_packets(out, server))
        return false;
    status = receive_lines(arena, server);
    return status && (!*status || strstr(status, "status=success"));
}

/* %f stands for the path. */
static const char *with_path(struct sd_arena *arena, const char *command, const char *path)
{
    struct sd_buffer script = {0};
    for (; *command; command++) {
        bool is_placeholder = command[0] == '%' && sd_is_one_of(command[1], "f%");
        command += is_placeholder;
        if (is_placeholder && *command == 'f')
            put_shell_word(&script, path);
        else
            sd_put_char(&script, *command);
    }
    return keep_text(arena, &script);
}

void run_filter(struct sd_buffer *text, const char *name, const char *direction, const char *path)
{
    /* git runs one filter at a time, and filters may count on that. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    const char *process = config_in("filter", name, "process");
    const char *command = process ? process : config_in("filter", name, direction);
    bool has_command = command && *command;
    struct sd_arena arena = {0};
    struct sd_buffer result = {0};
    pthread_mutex_lock(&lock);
    bool done =
        has_command &&
        (process
             ? ask_server(&result, &arena, server_for(process), contents(text), direction, path)
             : run_process(&result, shell_command(&arena, with_path(&arena, command, path), NULL),
                           contents(text), 0) == 0);
    pthread_mutex_unlock(&lock);
    if (!done && config_boolean_in("filter", name, "required", false))
        die("%s: the required %s filter '%s' failed", path, direction, name);
    if (!done && has_command)
        warn("%s: the %s filter '%s' failed, so the file is taken as it is", path, direction, name);
    sd_buffer_free(done ? text : &result);
    if (done)
        *text = result;
    sd_arena_free(&arena);
}
