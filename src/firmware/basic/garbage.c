/* Collects string space: the strings in use are packed upwards, in the order of their addresses. The original
 * searches every descriptor once for each string. We sort instead, and charge for its way. */
#include <stdlib.h>

#include "firmware/basic/interpreter.h"

enum { MOST_DESCRIPTORS = ADDRESS_SPACE / DESCRIPTOR_SIZE };

typedef struct {
    uint16_t address;
    uint16_t descriptor;
} LiveString;

typedef struct {
    Firmware *fw;
    uint16_t bottom, top;
    uint64_t pass_cost;
    size_t count;
    LiveString strings[MOST_DESCRIPTORS];
} Census;

static void count_descriptors(Census *census, unsigned descriptor, unsigned end)
{
    for (; descriptor + DESCRIPTOR_SIZE <= end; descriptor += DESCRIPTOR_SIZE) {
        BasicString string = string_at(census->fw, (uint16_t)descriptor);
        census->pass_cost += string.length ? COST_COLLECT_DESCRIPTOR : COST_COLLECT_EMPTY_DESCRIPTOR;
        if (string.length && string.address > census->bottom && string.address <= census->top &&
            census->count < MOST_DESCRIPTORS)
            census->strings[census->count++] = (LiveString){string.address, (uint16_t)descriptor};
    }
}

static void count_variables(Census *census, unsigned entry, unsigned end)
{
    Firmware *fw = census->fw;
    for (; entry < end; entry += NAME_SIZE + fw_peek(fw, (uint16_t)entry)) {
        if (fw_peek(fw, (uint16_t)entry) == TYPE_STRING &&
            !(fw_peek(fw, (uint16_t)(entry + 1)) & FUNCTION_MARK))
            count_descriptors(census, entry + NAME_SIZE, entry + NAME_SIZE + DESCRIPTOR_SIZE);
    }
}

static void count_arrays(Census *census)
{
    Firmware *fw = census->fw;
    unsigned end = fw_peek16(fw, STREND);
    for (unsigned array = fw_peek16(fw, ARYTAB); array < end;) {
        unsigned dimensions = array + ARRAY_HEADER_SIZE;
        unsigned next = dimensions + fw_peek16(fw, (uint16_t)(array + NAME_SIZE));
        if (fw_peek(fw, (uint16_t)array) == TYPE_STRING)
            count_descriptors(census, dimensions + 1 + 2U * fw_peek(fw, (uint16_t)dimensions), next);
        array = next;
    }
}

static void count_parameters(Census *census)
{
    Firmware *fw = census->fw;
    uint16_t block = fw_peek16(fw, PRMSTK);
    for (unsigned i = 0; block != 0 && i < MOST_DEPTH; i++) {
        count_variables(census, fw_peek16(fw, (uint16_t)(block + PARAMETERS_START)), block);
        block = fw_peek16(fw, (uint16_t)(block + PARAMETERS_OUTER));
    }
}

static int highest_first(const void *left, const void *right)
{
    const LiveString *a = left, *b = right;
    return a->address != b->address ? b->address - a->address : b->descriptor - a->descriptor;
}

/* Gives the time that the original takes. */
static uint64_t pack(Firmware *fw)
{
    Census census;
    census.fw = fw;
    census.bottom = fw_peek16(fw, STKTOP);
    census.top = fw_peek16(fw, MEMSIZ);
    census.pass_cost = COST_COLLECT_PASS;
    census.count = 0;
    count_descriptors(&census, TEMPST, fw_peek16(fw, TEMPPT));
    count_parameters(&census);
    count_variables(&census, fw_peek16(fw, VARTAB), fw_peek16(fw, ARYTAB));
    count_arrays(&census);
    qsort(census.strings, census.count, sizeof *census.strings, highest_first);

    uint16_t top = census.top;
    for (size_t i = 0; i < census.count; i++) {
        LiveString string = census.strings[i];
        uint8_t length = fw_peek(fw, string.descriptor);
        /* Only a poked descriptor can lie within what is already packed, or not fit. */
        if (string.address > top || top - census.bottom < length)
            continue;
        top -= length;
        fw_move(fw, (uint16_t)(top + 1), string.address, length);
        fw_poke16(fw, (uint16_t)(string.descriptor + 1), (uint16_t)(top + 1));
    }
    fw_poke16(fw, FRETOP, top);
    return (census.count + 1) * census.pass_cost + (uint64_t)(census.top - top) * COST_COLLECT_BYTE;
}

void string_collect_garbage(Firmware *fw)
{
    fw_charge(fw, pack(fw));
}
