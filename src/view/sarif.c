/* Findings as a SARIF 2.1.0 log with one run. */
#include "view/json_text.h"
#include "view/report_parts.h"

static void begin(struct sd_buffer *out, const struct sd_report *report)
{
    sd_put_string(out, "{\"$schema\":\"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/"
                       "schemas/sarif-schema-2.1.0.json\",\"version\":\"2.1.0\",\"runs\":[{"
                       "\"tool\":{\"driver\":{\"name\":\"seqdiff-git\",\"version\":");
    sd_put_json_string(out, sd_string(report->version));
    sd_put_string(out, ",\"rules\":[");
    for (int check = 0; check < SD_CHECK_COUNT; check++)
        sd_put_format(out,
                      "%s\n{\"id\":\"%s\",\"shortDescription\":{\"text\":\"%s\"},"
                      "\"defaultConfiguration\":{\"level\":\"%s\"}}",
                      check > 0 ? "," : "", sd_checks[check].name, sd_checks[check].purpose,
                      sd_level_word(sd_checks[check].level));
    sd_put_string(out, "]}},\"columnKind\":\"unicodeCodePoints\",\"results\":[");
}

static void put_uri(struct sd_buffer *out, const char *path)
{
    sd_put_string(out, path[0] == '/' ? "file://" : "");
    for (; *path; path++) {
        if (sd_is_alnum(*path) || sd_is_one_of(*path, "/-._~"))
            sd_put_char(out, *path);
        else
            sd_put_format(out, "%%%02X", (unsigned char)*path);
    }
}

static void put_result(struct sd_buffer *out, struct sd_report_part part,
                       const struct sd_finding *finding)
{
    sd_put_format(
        out, "{\"ruleId\":\"%s\",\"ruleIndex\":%d,\"level\":\"%s\",\"message\":{\"text\":",
        sd_checks[finding->check].name, (int)finding->check, sd_level_word(finding->level));
    sd_put_json_string(out, sd_string(finding->reason));
    sd_put_string(out, "},\"locations\":[{\"physicalLocation\":{\"artifactLocation\":{\"uri\":\"");
    put_uri(out, part.set->files[finding->file].paths[SD_NEW]);
    sd_put_format(out,
                  "\"},\"region\":{\"startLine\":%u,\"startColumn\":%u,\"endColumn\":%u,"
                  "\"snippet\":{\"text\":",
                  finding->line + 1, sd_column(finding, finding->span.start),
                  sd_column(finding, finding->span.end));
    sd_put_json_string(out, sd_slice(finding->text, finding->span.start, finding->span.end));
    sd_put_string(out, "}}}}]");
    if (part.commit) {
        sd_put_string(out, ",\"properties\":{\"commit\":");
        sd_put_json_string(out, part.commit->id);
        sd_put_char(out, '}');
    }
    sd_put_char(out, '}');
}

static void add(struct sd_buffer *out, const struct sd_report *report, struct sd_report_part part)
{
    uint64_t earlier = report->findings[SD_LEVEL_WARN] + report->findings[SD_LEVEL_ERROR];
    for (uint32_t at = 0; at < part.review->findings.count; at++) {
        sd_put_string(out, earlier + at > 0 ? ",\n" : "\n");
        put_result(out, part, &part.review->findings.items[at]);
    }
}

static void end(struct sd_buffer *out, const struct sd_report *report)
{
    (void)report;
    sd_put_string(out, "]}]}\n");
}

const struct sd_view sd_sarif_view = {
    .name = "sarif", .uses = SD_FOR_REVIEWS, .begin = begin, .add = add, .end = end};
