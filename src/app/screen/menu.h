/* The menu of a full-screen run. The machine stands still while it is open. It speaks through report(). */
#ifndef TTYMSX_APP_SCREEN_MENU_H
#define TTYMSX_APP_SCREEN_MENU_H

#include "app/screen/controls.h"
#include "app/screen/pacing.h"
#include "app/screen/path_entry.h"

typedef struct Menu Menu;
typedef struct MenuPage MenuPage;
typedef void MenuAction(Menu *menu, unsigned argument);

/* Zeroed but for the first group of fields, it is closed. */
struct Menu {
    /* What it acts on. */
    Session *session;
    Terminal *terminal;
    Controls *controls;
    TerminalSettings *settings;
    Pacing *pacing;

    /* What it asks of the run. */
    bool paused, quitting;

    const MenuPage *page; /* NULL while it is closed */
    unsigned chosen;
    struct {
        const char *title; /* NULL unless a name is being asked for */
        MenuAction *then;
        unsigned argument;
        PathEntry path;
    } question;
    char state_path[PATH_ENTRY_SIZE];
};

/* Whether a key opens and closes the menu. */
bool is_menu_key(uint32_t key);
void menu_key(Menu *menu, uint32_t key);
/* Sets the overlay's panel. */
void menu_show(const Menu *menu, Overlay *overlay);

#endif
