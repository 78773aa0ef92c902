/* Arrays, from ARYTAB to STREND. Each is a name, a word that counts the bytes after it, the number of
 * dimensions, a word of elements for each (the last first), and the data with the first subscript fastest. */
#include "firmware/basic/interpreter.h"

/* No line has room for more subscripts. */
enum { MOST_DIMENSIONS = 128, AUTOMATIC_BOUND = 10 };

typedef struct {
    unsigned count;
    uint16_t values[MOST_DIMENSIONS];
} Subscripts;

static inline void read_subscripts(Firmware *fw, Subscripts *subscripts)
{
    fw->basic.text++;
    subscripts->count = 0;
    do {
        int16_t value = basic_eval_integer(fw);
        basic_require(fw, value >= 0);
        if (subscripts->count == MOST_DIMENSIONS)
            basic_error(fw, ERR_OUT_OF_MEMORY);
        subscripts->values[subscripts->count++] = (uint16_t)value;
    } while (basic_accept(fw, ','));
    if (!basic_accept(fw, ')'))
        basic_expect(fw, ']');
}

static unsigned array_size(Firmware *fw, uint16_t array)
{
    return ARRAY_HEADER_SIZE + fw_peek16(fw, (uint16_t)(array + NAME_SIZE));
}

/* The array's address, or 0. */
static inline uint16_t find(Firmware *fw, Name name, unsigned cost)
{
    unsigned array = fw_peek16(fw, ARYTAB);
    unsigned end = fw_peek16(fw, STREND);
    for (; array < end && !name_is_at(fw, (uint16_t)array, name); array += array_size(fw, (uint16_t)array))
        cost += COST_ARRAY_PASSED;
    fw_charge(fw, cost);
    return array < end ? (uint16_t)array : 0;
}

static uint16_t make(Firmware *fw, Name name, const Subscripts *bounds)
{
    unsigned data_size = name.type;
    for (unsigned i = 0; i < bounds->count; i++) {
        data_size *= bounds->values[i] + 1U;
        if (data_size >= ADDRESS_SPACE)
            basic_error(fw, ERR_SUBSCRIPT);
    }
    unsigned size = ARRAY_HEADER_SIZE + 1 + 2 * bounds->count + data_size;
    basic_need_memory(fw, size);

    uint16_t array = fw_peek16(fw, STREND);
    fw_fill(fw, array, 0, size);
    name_store(fw, array, name);
    fw_poke16(fw, (uint16_t)(array + NAME_SIZE), (uint16_t)(size - ARRAY_HEADER_SIZE));
    uint16_t at = array + ARRAY_HEADER_SIZE;
    fw_poke(fw, at++, (uint8_t)bounds->count);
    for (unsigned i = bounds->count; i-- > 0; at += 2)
        fw_poke16(fw, at, (uint16_t)(bounds->values[i] + 1));
    fw_poke16(fw, STREND, (uint16_t)(array + size));
    fw_charge(fw, (uint64_t)data_size * COST_DIM_BYTE);
    return array;
}

static uint16_t make_automatic(Firmware *fw, Name name, unsigned dimensions)
{
    Subscripts bounds = {.count = dimensions};
    for (unsigned i = 0; i < dimensions; i++)
        bounds.values[i] = AUTOMATIC_BOUND;
    return make(fw, name, &bounds);
}

uint16_t array_element(Firmware *fw, Name name)
{
    Subscripts subscripts;
    read_subscripts(fw, &subscripts);
    uint16_t array = find(fw, name, COST_FIND_ELEMENT + (subscripts.count - 1) * COST_SUBSCRIPT);
    if (array == 0)
        array = make_automatic(fw, name, subscripts.count);

    uint16_t at = array + ARRAY_HEADER_SIZE;
    if (fw_peek(fw, at++) != subscripts.count)
        basic_error(fw, ERR_SUBSCRIPT);
    unsigned index = 0;
    for (unsigned i = subscripts.count; i-- > 0; at += 2) {
        unsigned elements = fw_peek16(fw, at);
        if (subscripts.values[i] >= elements)
            basic_error(fw, ERR_SUBSCRIPT);
        index = index * elements + subscripts.values[i];
    }
    return (uint16_t)(at + index * name.type);
}

static uint16_t existing(Firmware *fw, Name name)
{
    uint16_t array = find(fw, name, COST_FIND_ELEMENT);
    basic_require(fw, array != 0);
    return array;
}

BasicArray basic_array(Firmware *fw)
{
    Name name = name_read(fw);
    uint16_t array = existing(fw, name);
    uint16_t dimensions = array + ARRAY_HEADER_SIZE;
    uint16_t data = (uint16_t)(dimensions + 1 + 2 * fw_peek(fw, dimensions));
    return (BasicArray){name.type, dimensions, data, (uint16_t)(array + array_size(fw, array) - data)};
}

void stmt_dim(Firmware *fw)
{
    do {
        Name name = name_read(fw);
        if (!array_follows(fw)) {
            variable_need(fw, name);
            continue;
        }
        Subscripts bounds;
        read_subscripts(fw, &bounds);
        if (find(fw, name, COST_FIND_ELEMENT) != 0)
            basic_error(fw, ERR_REDIMENSIONED);
        make(fw, name, &bounds);
    } while (basic_accept(fw, ','));
}

void stmt_erase(Firmware *fw)
{
    do {
        uint16_t array = existing(fw, name_read(fw));
        unsigned next = array + array_size(fw, array);
        unsigned end = fw_peek16(fw, STREND);
        unsigned moved = end > next ? end - next : 0;
        fw_move(fw, array, (uint16_t)next, moved);
        fw_poke16(fw, STREND, (uint16_t)(array + moved));
        fw_charge(fw, (uint64_t)moved * COST_MOVE_ARRAY_BYTE);
    } while (basic_accept(fw, ','));
}
