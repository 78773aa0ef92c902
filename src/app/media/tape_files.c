/* Choosing the load command from the kind of a tape's first file. */
#include "app/media/tape_files.h"

#include "app/report.h"
#include "formats/tape.h"

bool tape_commands(Buffer *lines, const char *host_name, TtymsxBytes tape)
{
    Tape start;
    const char *fault = tape_open(&start, tape.data, tape.size, true);
    if (fault)
        return report("%s: %s", host_name, fault);
    TapeFileKind kind = TAPE_NO_FILE;
    for (size_t i = 0; i < tape_block_count(&start) && kind == TAPE_NO_FILE; i++)
        kind = tape_block_kind(&start, i);
    tape_free(&start);
    if (kind == TAPE_NO_FILE)
        return report("%s: no MSX file was found on this tape", host_name);
    buffer_append_text(lines, kind == TAPE_TOKENIZED ? "CLOAD\rRUN\r"
                              : kind == TAPE_ASCII   ? "RUN\"CAS:\"\r"
                                                     : "BLOAD\"CAS:\",R\r");
    return true;
}
