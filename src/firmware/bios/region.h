/* What differs between the machines of America, Europe and Japan. */
#ifndef TTYMSX_FIRMWARE_BIOS_REGION_H
#define TTYMSX_FIRMWARE_BIOS_REGION_H

#include "firmware/bios/entries.h"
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

/* Where each part of a date stands, from 0. */
typedef struct {
    unsigned year, month, day;
} DateParts;

static inline DateParts region_date_parts(const Firmware *fw)
{
    static const DateParts orders[] = {
        [DATE_YEAR_FIRST] = {0, 1, 2}, [DATE_MONTH_FIRST] = {2, 0, 1}, [DATE_DAY_FIRST] = {2, 1, 0}};
    return orders[region_date_order(fw)];
}

static inline KeyLayout region_key_layout(const Firmware *fw)
{
    return region_is_japanese(fw) ? KEY_LAYOUT_JAPANESE : KEY_LAYOUT_INTERNATIONAL;
}

/* 002Bh: frame rate, date order and character set. */
static inline uint8_t region_id_byte(const Firmware *fw)
{
    return (uint8_t)((region_is_50_hz(fw) ? ID_50_HZ : 0) | region_date_order(fw) << ID_DATE_ORDER_SHIFT |
                     !region_is_japanese(fw));
}

/* 002Ch: the kind of BASIC, and the keyboard. */
static inline uint8_t region_keyboard_byte(const Firmware *fw)
{
    return (uint8_t)((region_is_japanese(fw) ? 0 : ID_INTERNATIONAL_BASIC) | region_key_layout(fw));
}

#endif
