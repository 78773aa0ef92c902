#include "app/screen/menu.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/report.h"

enum { VALUE_SIZE = 24, KEYPAD = 9 * 8, DEAD_KEY = 2 * 8 + 5 };

typedef struct {
    char hotkey; /* 0: the line is only text */
    const char *label;
    MenuAction *act;
    unsigned argument;
} MenuItem;

struct MenuPage {
    const char *title;
    const MenuItem *items; /* up to one with no label */
};

typedef enum { PAGE_MAIN, PAGE_HELP, PAGE_KEYS, PAGE_KEYPAD, PAGE_MEDIA, PAGE_DISPLAY, PAGE_INPUT } PageName;

typedef enum {
    SETTING_SPEED,
    SETTING_PIXELS,
    SETTING_COLORS,
    SETTING_TEXT,
    SETTING_FPS,
    SETTING_JOYSTICK,
    SETTING_PORT_1,
    SETTING_PORT_2
} Setting;

static MenuAction open_page;

/* ---- Settings, each of which steps through its values ---- */

static double next_speed(double speed)
{
    static const double speeds[] = {0.5, 1, 2, 4, INFINITY};
    for (size_t i = 0; i < sizeof speeds / sizeof *speeds; i++)
        if (speeds[i] > speed)
            return speeds[i];
    return speeds[0];
}

static unsigned next_fps(unsigned fps)
{
    return fps == 0 || fps > 30 ? 30 : fps > 15 ? 15 : fps > 5 ? 5 : 0;
}

static void step_setting(Menu *menu, unsigned setting)
{
    TerminalSettings *settings = menu->settings;
    if (setting == SETTING_SPEED) {
        menu->pacing->speed = next_speed(menu->pacing->speed);
    } else if (setting == SETTING_PIXELS) {
        settings->pixels = (settings->pixels + 1) % PIXELS_STYLES;
    } else if (setting == SETTING_COLORS) {
        settings->colors = (settings->colors + 1) % COLORS_DEPTHS;
    } else if (setting == SETTING_TEXT) {
        settings->text = (settings->text + 1) % TEXT_STYLES;
    } else if (setting == SETTING_FPS) {
        settings->fps = next_fps(settings->fps);
    } else if (setting == SETTING_JOYSTICK) {
        settings->joystick_keys = !settings->joystick_keys;
    } else {
        unsigned port = setting - SETTING_PORT_1;
        unsigned device = (ttymsx_plugged(session_machine(menu->session), port) + 1) % TTYMSX_DEVICE_COUNT;
        session_input(menu->session, (Input){INPUT_PLUG, port, .code = device});
    }
}

/* A number is written to `text`. */
static const char *setting_value(const Menu *menu, Setting setting, char text[VALUE_SIZE])
{
    const TerminalSettings *settings = menu->settings;
    switch (setting) {
    case SETTING_SPEED:
        snprintf(text, VALUE_SIZE, "%gx", menu->pacing->speed);
        return isinf(menu->pacing->speed) ? "max" : text;
    case SETTING_PIXELS:
        return pixel_style_names[settings->pixels];
    case SETTING_COLORS:
        return color_depth_names[settings->colors];
    case SETTING_TEXT:
        return text_style_names[settings->text];
    case SETTING_FPS:
        snprintf(text, VALUE_SIZE, "%u", settings->fps);
        return settings->fps ? text : "all";
    case SETTING_JOYSTICK:
        return settings->joystick_keys ? "joystick 1" : "keys";
    default:
        return ttymsx_device_name(ttymsx_plugged(session_machine(menu->session), setting - SETTING_PORT_1));
    }
}

/* ---- Actions, which close the menu ---- */

typedef enum { COMMAND_QUIT, COMMAND_PAUSE, COMMAND_RESET, COMMAND_SCREENSHOT, COMMAND_SUSPEND } Command;

static void take_screenshot(Menu *menu)
{
    char path[sizeof "ttymsx-4294967295.png"];
    unsigned number = 0;
    do
        snprintf(path, sizeof path, "ttymsx-%03u.png", ++number);
    while (access(path, F_OK) == 0);
    if (session_screenshot(menu->session, path))
        report("Saved %s", path);
}

static void obey(Menu *menu, unsigned command)
{
    menu->page = NULL;
    menu->quitting = command == COMMAND_QUIT;
    menu->paused = command == COMMAND_PAUSE;
    if (command == COMMAND_RESET) {
        controls_reset(menu->controls);
        session_input(menu->session, (Input){.kind = INPUT_RESET});
    } else if (command == COMMAND_SCREENSHOT) {
        take_screenshot(menu);
    } else if (command == COMMAND_SUSPEND) {
        terminal_suspend(menu->terminal);
    }
}

static void tap_key(Menu *menu, unsigned key)
{
    menu->page = NULL;
    controls_tap(menu->controls, key, monotonic_seconds());
}

static void ask_for_path(Menu *menu, const char *title, const char *suggestion, MenuAction *then,
                         unsigned argument)
{
    menu->question.title = title;
    menu->question.then = then;
    menu->question.argument = argument;
    path_entry_suggest(&menu->question.path, suggestion);
}

static void use_state(Menu *menu, unsigned loading)
{
    const char *path = strcpy(menu->state_path, menu->question.path.text);
    if (loading)
        controls_reset(menu->controls);
    if (loading ? session_load_state(menu->session, path) : session_save_state(menu->session, path))
        report("%s %s", loading ? "Loaded" : "Saved", path);
}

static void ask_for_state(Menu *menu, unsigned loading)
{
    ask_for_path(menu, loading ? "Load the state from" : "Save the state as",
                 *menu->state_path ? menu->state_path : "ttymsx.state", use_state, loading);
}

static void insert_medium(Menu *menu, unsigned drive)
{
    if (session_insert(menu->session, drive, menu->question.path.text))
        report("Inserted %s", menu->question.path.text);
}

static void ask_for_medium(Menu *menu, unsigned drive)
{
    ask_for_path(menu, "File to insert", "", insert_medium, drive);
}

/* ---- Pages ---- */

static const MenuItem main_items[] = {
    {'q', "Quit", obey, COMMAND_QUIT},
    {'h', "Help: the key map", open_page, PAGE_HELP},
    {'k', "Press an MSX key...", open_page, PAGE_KEYS},
    {'p', "Pause", obey, COMMAND_PAUSE},
    {'r', "Reset", obey, COMMAND_RESET},
    {'v', "Speed", step_setting, SETTING_SPEED},
    {'s', "Screenshot", obey, COMMAND_SCREENSHOT},
    {'w', "Save state...", ask_for_state, false},
    {'l', "Load state...", ask_for_state, true},
    {'m', "Change media...", open_page, PAGE_MEDIA},
    {'d', "Display style...", open_page, PAGE_DISPLAY},
    {'j', "Joystick and mouse...", open_page, PAGE_INPUT},
    {'z', "Suspend", obey, COMMAND_SUSPEND},
    {0},
};

static const MenuItem help_items[] = {
    {.label = "Text, accents included, is typed as it is"},
    {.label = "CTRL+STOP       Ctrl-C"},
    {.label = "STOP            F11 or Pause"},
    {.label = "SELECT          End"},
    {.label = "HOME, CLS       Home, Shift-Home"},
    {.label = "INS, DEL, BS    Insert, Delete, Backspace"},
    {.label = "F1 to F10       F1 to F10"},
    {.label = "ESC, TAB, CTRL  Esc, Tab, Ctrl and a letter"},
    {.label = "GRAPH           Page Up, then the key"},
    {.label = "CODE, KANA      Page Down, then the key"},
    {.label = "CAPS, keypad,   this menu, then k"},
    {.label = " SHIFT alone"},
    {.label = "With kitty's keyboard protocol, Shift and"},
    {.label = "Ctrl work alone; the Alts are GRAPH and CODE"},
    {.label = "Joystick 1      this menu, then j: cursor"},
    {.label = "                keys, space and Tab"},
    {.label = "This menu       F12 or Ctrl-]"},
    {.label = "Quit            Ctrl-D at an empty prompt"},
    {0},
};

static const MenuItem key_items[] = {
    {'s', "SHIFT", tap_key, TTYMSX_KEY_SHIFT},
    {'c', "CTRL", tap_key, TTYMSX_KEY_CTRL},
    {'g', "GRAPH", tap_key, TTYMSX_KEY_GRAPH},
    {'o', "CODE or KANA", tap_key, TTYMSX_KEY_CODE},
    {'a', "CAPS", tap_key, TTYMSX_KEY_CAPS},
    {'t', "STOP", tap_key, TTYMSX_KEY_STOP},
    {'e', "SELECT", tap_key, TTYMSX_KEY_SELECT},
    {'h', "HOME", tap_key, TTYMSX_KEY_HOME},
    {'i', "INS", tap_key, TTYMSX_KEY_INS},
    {'d', "The accent (dead) key", tap_key, DEAD_KEY},
    {'1', "F1", tap_key, TTYMSX_KEY_F1},
    {'2', "F2", tap_key, TTYMSX_KEY_F2},
    {'3', "F3", tap_key, TTYMSX_KEY_F3},
    {'4', "F4", tap_key, TTYMSX_KEY_F4},
    {'5', "F5", tap_key, TTYMSX_KEY_F5},
    {'n', "Numeric keypad...", open_page, PAGE_KEYPAD},
    {0},
};

static const MenuItem keypad_items[] = {
    {'*', "", tap_key, KEYPAD},
    {'+', "", tap_key, KEYPAD + 1},
    {'/', "", tap_key, KEYPAD + 2},
    {'0', "", tap_key, KEYPAD + 3},
    {'1', "", tap_key, KEYPAD + 4},
    {'2', "", tap_key, KEYPAD + 5},
    {'3', "", tap_key, KEYPAD + 6},
    {'4', "", tap_key, KEYPAD + 7},
    {'5', "", tap_key, KEYPAD + 8},
    {'6', "", tap_key, KEYPAD + 9},
    {'7', "", tap_key, KEYPAD + 10},
    {'8', "", tap_key, KEYPAD + 11},
    {'9', "", tap_key, KEYPAD + 12},
    {'-', "", tap_key, KEYPAD + 13},
    {',', "", tap_key, KEYPAD + 14},
    {'.', "", tap_key, KEYPAD + 15},
    {0},
};

static const MenuItem media_items[] = {
    {'a', "Disk or folder in drive A:", ask_for_medium, 0},
    {'b', "Disk or folder in drive B:", ask_for_medium, 1},
    {'t', "Tape", ask_for_medium, 0},
    {'c', "Cartridge, with a reset", ask_for_medium, 0},
    {0},
};

static const MenuItem display_items[] = {
    {'p', "Pixels", step_setting, SETTING_PIXELS},
    {'c', "Colours", step_setting, SETTING_COLORS},
    {'t', "Text", step_setting, SETTING_TEXT},
    {'f', "Frames a second", step_setting, SETTING_FPS},
    {0},
};

static const MenuItem input_items[] = {
    {'k', "Cursor keys and space", step_setting, SETTING_JOYSTICK},
    {'1', "Port 1", step_setting, SETTING_PORT_1},
    {'2', "Port 2", step_setting, SETTING_PORT_2},
    {0},
};

static const MenuPage pages[] = {
    [PAGE_MAIN] = {"ttymsx", main_items},
    [PAGE_HELP] = {"MSX key         In the terminal", help_items},
    [PAGE_KEYS] = {"Press an MSX key", key_items},
    [PAGE_KEYPAD] = {"Numeric keypad", keypad_items},
    [PAGE_MEDIA] = {"Change media", media_items},
    [PAGE_DISPLAY] = {"Display style", display_items},
    [PAGE_INPUT] = {"Joystick and mouse", input_items},
};

static void open_page(Menu *menu, unsigned name)
{
    menu->page = &pages[name];
    menu->chosen = 0;
}

/* ---- Keys and looks ---- */

bool is_menu_key(uint32_t key)
{
    return key == NAMED_F12 || key == CONTROL(']');
}

static void answer_key(Menu *menu, uint32_t key)
{
    if (key == '\r' && *menu->question.path.text) {
        menu->question.title = NULL;
        menu->page = NULL;
        menu->question.then(menu, menu->question.argument);
    } else if (key == ASCII_ESCAPE) {
        menu->question.title = NULL;
    } else {
        path_entry_key(&menu->question.path, key);
    }
}

static void page_key(Menu *menu, uint32_t key)
{
    const MenuItem *items = menu->page->items;
    unsigned count = 0;
    for (; items[count].label; count++) {
        if (items[count].hotkey && key <= '~' && tolower((int)key) == items[count].hotkey) {
            menu->chosen = count;
            key = '\r';
        }
    }
    if (key == NAMED_UP)
        menu->chosen = (menu->chosen > 0 ? menu->chosen : count) - 1;
    else if (key == NAMED_DOWN)
        menu->chosen = menu->chosen + 1 < count ? menu->chosen + 1 : 0;
    else if ((key == '\r' || key == ' ') && items[menu->chosen].act)
        items[menu->chosen].act(menu, items[menu->chosen].argument);
    else if (key == ASCII_ESCAPE)
        menu->page = NULL;
    else if (key == NAMED_LEFT || key == '\b' || !items->act)
        open_page(menu, PAGE_MAIN);
}

void menu_key(Menu *menu, uint32_t key)
{
    if (!menu->page) {
        open_page(menu, PAGE_MAIN);
    } else if (is_menu_key(key) || key == CONTROL('C')) {
        menu->page = NULL;
        menu->question.title = NULL;
    } else if (menu->question.title) {
        answer_key(menu, key);
    } else {
        page_key(menu, key);
    }
}

static void show_question(const Menu *menu, Overlay *overlay)
{
    const char *path = menu->question.path.text;
    size_t length = strlen(path), most = OVERLAY_LINE_SIZE - 1;
    overlay_add_line(overlay, "%s", menu->question.title);
    overlay_add_line(overlay, "%s", path + (length > most ? length - most : 0));
    overlay_add_line(overlay, "Enter accepts, Tab completes, Esc cancels");
    overlay->chosen_line = 1;
}

static void show_page(const Menu *menu, Overlay *overlay)
{
    char text[VALUE_SIZE];
    overlay_add_line(overlay, "%s", menu->page->title);
    for (const MenuItem *item = menu->page->items; item->label; item++) {
        if (item->act == step_setting)
            overlay_add_line(overlay, "%c  %s: %s", item->hotkey, item->label,
                             setting_value(menu, item->argument, text));
        else if (item->hotkey)
            overlay_add_line(overlay, "%c  %s", item->hotkey, item->label);
        else
            overlay_add_line(overlay, "%s", item->label);
    }
    overlay_add_line(overlay, "Esc returns to the machine");
    overlay->chosen_line = (int)menu->chosen + (menu->page->items->act ? 1 : 0);
}

void menu_show(const Menu *menu, Overlay *overlay)
{
    overlay->line_count = 0;
    overlay->editing = menu->question.title != NULL;
    if (menu->page)
        (overlay->editing ? show_question : show_page)(menu, overlay);
}
