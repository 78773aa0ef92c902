/* What differs between the machines of America, Europe and Japan. */
#ifndef TTYMSX_BIOS_REGION_H
#define TTYMSX_BIOS_REGION_H

#include "firmware/bios/key_layout.h"
#include "firmware/firmware.h"

/* Numbered as in bits 4-6 of ID byte 002Bh. */
typedef enum { DATE_YEAR_FIRST, DATE_MONTH_FIRST, DATE_DAY_FIRST } DateOrder;

static inline bool region_is_japanese(const Firmware *fw)
{
    return fw->config->region == TTYMSX_REGION_JP;
}

static inline bool region_is_50_hz(const Firmware *fw)
{
    return fw->config->region == TTYMSX_REGION_EU;
}

static inline DateOrder region_date_order(const Firmware *fw)
{
    if (region_is_japanese(fw))
        return DATE_YEAR_FIRST;
    return region_is_50_hz(fw) ? DATE_DAY_FIRST : DATE_MONTH_FIRST;
}

static inline KeyLayout region_key_layout(const Firmware *fw)
{
    return region_is_japanese(fw) ? KEY_LAYOUT_JAPANESE : KEY_LAYOUT_INTERNATIONAL;
}

/* 002Bh: frame rate, date order and character set. */
static inline uint8_t region_id_byte(const Firmware *fw)
{
    return (uint8_t)(region_is_50_hz(fw) << 7 | region_date_order(fw) << 4 | !region_is_japanese(fw));
}

/* 002Ch: the kind of BASIC, and the keyboard. */
static inline uint8_t region_keyboard_byte(const Firmware *fw)
{
    return (uint8_t)(!region_is_japanese(fw) << 4 | region_key_layout(fw));
}

#endif
