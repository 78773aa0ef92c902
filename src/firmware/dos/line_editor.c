/* DOS's line input. The new line grows in BUF while the old one, still in the caller's buffer, serves as the
 * template. All progress is in the guest's RAM, since each wait for a key may leave C. */
#include "firmware/dos/line_editor.h"

#include "firmware/bios/console.h"
#include "firmware/dos/console.h"
#include "firmware/dos/memory.h"
#include "formats/charset.h"

enum { CONTROL_LETTER_OFFSET = '@' };

enum {
    EDIT_FLAGS = DOS_LINE_STATE,
    EDIT_LENGTH,
    EDIT_PLACE,  /* in the template */
    EDIT_COLUMN, /* where the line began */
};

enum { EDITING = 1, INSERTING = 2, COPYING_UP = 4, SKIPPING_UP = 8 };

typedef struct {
    Firmware *fw;
    uint16_t buffer;
    uint8_t room, template_length;
} Editor;

static void change(Firmware *fw, uint16_t variable, int by)
{
    fw_poke(fw, variable, (uint8_t)(fw_peek(fw, variable) + by));
}

static void toggle_flags(Firmware *fw, uint8_t flags)
{
    fw_poke(fw, EDIT_FLAGS, fw_peek(fw, EDIT_FLAGS) ^ flags);
}

static bool shows_as_letter(uint8_t character)
{
    return character < ' ' && character != CHAR_TAB && character != CHARSET_GRAPHIC_PREFIX;
}

static void echo(Firmware *fw, uint8_t character)
{
    if (shows_as_letter(character))
        dos_put(fw, '^');
    dos_put(fw, shows_as_letter(character) ? character + CONTROL_LETTER_OFFSET : character);
}

static bool append(const Editor *editor, uint8_t character)
{
    uint8_t length = fw_peek(editor->fw, EDIT_LENGTH);
    if (length >= editor->room)
        return false;
    fw_poke(editor->fw, BUF + length, character);
    change(editor->fw, EDIT_LENGTH, 1);
    return true;
}

static uint8_t column_after(Firmware *fw, unsigned length)
{
    unsigned column = fw_peek(fw, EDIT_COLUMN);
    for (unsigned i = 0; i < length; i++) {
        uint8_t character = fw_peek(fw, (uint16_t)(BUF + i));
        if (character == CHAR_TAB)
            column += CONSOLE_TAB_STOP - column % CONSOLE_TAB_STOP;
        else if (character != CHARSET_GRAPHIC_PREFIX)
            column += shows_as_letter(character) ? 2 : 1;
    }
    return (uint8_t)column;
}

static void cut_to(Firmware *fw, unsigned length)
{
    if (length > 0 && fw_peek(fw, (uint16_t)(BUF + length - 1)) == CHARSET_GRAPHIC_PREFIX)
        length--;
    uint8_t columns = column_after(fw, fw_peek(fw, EDIT_LENGTH)) - column_after(fw, length);
    for (; columns > 0; columns--)
        dos_print(fw, "\b \b");
    fw_poke(fw, EDIT_LENGTH, (uint8_t)length);
}

static uint8_t template_at(const Editor *editor, unsigned place)
{
    return dos_peek(editor->fw, (uint16_t)(editor->buffer + LINE_TEXT + place));
}

static void skip_template(const Editor *editor, unsigned count)
{
    unsigned place = fw_peek(editor->fw, EDIT_PLACE) + count;
    fw_poke(editor->fw, EDIT_PLACE,
            (uint8_t)(place < editor->template_length ? place : editor->template_length));
}

static void copy_template(const Editor *editor, unsigned count)
{
    Firmware *fw = editor->fw;
    fw_poke(fw, EDIT_FLAGS, EDITING);
    for (; count > 0 && fw_peek(fw, EDIT_PLACE) < editor->template_length; count--) {
        uint8_t character = template_at(editor, fw_peek(fw, EDIT_PLACE));
        if (!append(editor, character))
            return;
        echo(fw, character);
        change(fw, EDIT_PLACE, 1);
    }
}

/* 0 if the rest of the template lacks that character. */
static unsigned distance_to(const Editor *editor, uint8_t wanted)
{
    unsigned place = fw_peek(editor->fw, EDIT_PLACE);
    for (unsigned at = place + 1; at < editor->template_length; at++)
        if (template_at(editor, at) == wanted)
            return at - place;
    return 0;
}

static void store_line(Editor *editor)
{
    uint8_t text[UINT8_MAX + 1], length = fw_peek(editor->fw, EDIT_LENGTH);
    fw_read(editor->fw, BUF, text, length);
    text[length] = CHAR_RETURN;
    dos_poke(editor->fw, editor->buffer + LINE_LENGTH, length);
    dos_store(editor->fw, editor->buffer + LINE_TEXT, text, length + (size_t)(length < editor->room));
    editor->template_length = length;
}

static void begin_line(Firmware *fw)
{
    fw_poke(fw, EDIT_FLAGS, EDITING);
    fw_poke(fw, EDIT_LENGTH, 0);
    fw_poke(fw, EDIT_PLACE, 0);
    fw_poke(fw, EDIT_COLUMN, fw_peek(fw, DOS_COLUMN));
}

static void rub_out(Firmware *fw)
{
    if (fw_peek(fw, EDIT_LENGTH) > 0)
        cut_to(fw, fw_peek(fw, EDIT_LENGTH) - 1U);
    if (fw_peek(fw, EDIT_PLACE) > 0 && !(fw_peek(fw, EDIT_FLAGS) & INSERTING))
        change(fw, EDIT_PLACE, -1);
}

static void type(const Editor *editor, uint8_t key)
{
    if (!append(editor, key))
        return;
    echo(editor->fw, key);
    if (!(fw_peek(editor->fw, EDIT_FLAGS) & INSERTING))
        skip_template(editor, 1);
}

static void obey(Editor *editor, uint8_t key)
{
    Firmware *fw = editor->fw;
    switch (key) {
    case CHAR_RIGHT:
    case CHAR_DOWN:
        copy_template(editor, key == CHAR_RIGHT ? 1 : UINT8_MAX);
        break;
    case CHAR_SELECT:
    case CHAR_CLEAR:
        toggle_flags(fw, key == CHAR_SELECT ? COPYING_UP : SKIPPING_UP);
        break;
    case CHAR_DELETE:
        skip_template(editor, 1);
        break;
    case CHAR_INSERT:
        toggle_flags(fw, INSERTING);
        break;
    case CHAR_BACKSPACE:
    case CHAR_LEFT:
        rub_out(fw);
        break;
    case CHAR_HOME:
        store_line(editor);
        /* fall through */
    case CHAR_UP:
    case CHAR_ESCAPE:
    case CHAR_ERASE_LINE:
        cut_to(fw, 0);
        begin_line(fw);
        break;
    case CHAR_LINE_FEED:
        dos_new_line(fw);
        break;
    default:
        type(editor, key);
    }
}

/* Gives true if the key ends the line. */
static bool take_key(Editor *editor, uint8_t key, EndMarkRule rule)
{
    uint8_t flags = fw_peek(editor->fw, EDIT_FLAGS);
    if (flags & COPYING_UP) {
        copy_template(editor, distance_to(editor, key));
    } else if (flags & SKIPPING_UP) {
        toggle_flags(editor->fw, SKIPPING_UP);
        skip_template(editor, distance_to(editor, key));
    } else if (key == CHAR_RETURN) {
        return true;
    } else if (key != CHAR_END_MARK) {
        obey(editor, key);
    } else if (rule == END_MARK_ENDS_LINE) {
        append(editor, key);
        return true;
    }
    return false;
}

void dos_edit_line(Firmware *fw, uint16_t buffer, uint16_t restart, EndMarkRule rule)
{
    Editor editor = {fw, buffer, dos_peek(fw, buffer + LINE_ROOM), dos_peek(fw, buffer + LINE_LENGTH)};
    if (editor.template_length >= editor.room || template_at(&editor, editor.template_length) != CHAR_RETURN)
        editor.template_length = 0;
    if (!(fw_peek(fw, EDIT_FLAGS) & EDITING))
        begin_line(fw);
    while (!take_key(&editor, dos_key(fw, restart), rule))
        continue;
    fw_poke(fw, EDIT_FLAGS, 0);
    store_line(&editor);
    dos_put(fw, CHAR_RETURN);
}
