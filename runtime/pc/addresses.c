#include "runtime/pc/addresses.h"

#include "runtime/io/file.h"
#include "runtime/values/elements.h"
#include "runtime/values/layout.h"

#include <stdio.h>
#include <string.h>

// A PC with no program loaded had its first variable here. The bytes of a string have no lasting
// place, so each that is asked for gets the next of a few apertures at the top.
enum {
    BASALT_FIRST_VARIABLE = 4718,
    BASALT_APERTURE_COUNT = 16,
    BASALT_APERTURE_SIZE = 256,
    BASALT_FIRST_APERTURE =
        BASALT_SEGMENT_SIZE - (BASALT_APERTURE_COUNT + 2) * BASALT_APERTURE_SIZE,
    BASALT_FILE_HEADER = 188 // the record follows it
};

// A variable, an array or a file's buffer. It has no place while its size is 0.
typedef struct BasaltObject {
    BasaltKind kind;
    union {
        int32_t integer;
        float single;
        double real;
    } number;
    uint8_t exact[8];
    BasaltString *string;
    BasaltArray *array;
    int file;
    size_t start, size;
} BasaltObject;

typedef struct BasaltAperture {
    const BasaltObject *owner;
    size_t place; // of the descriptor, within the owner
} BasaltAperture;

typedef struct BasaltAddresses {
    BasaltTable objects;
    BasaltObject **slots;
    size_t slot_count, slot_capacity, apertures_opened;
    BasaltAperture apertures[BASALT_APERTURE_COUNT];
} BasaltAddresses;

static void release_addresses(BasaltRuntime *rt, void *state) {
    BasaltAddresses *addresses = state;
    basalt_table_clear(rt, &addresses->objects);
    basalt_deallocate(rt, (void *)addresses->slots,
                      addresses->slot_capacity * sizeof *addresses->slots);
}

static BasaltAddresses *addresses_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltAddresses),
                                            .release = release_addresses};
    return basalt_part(rt, BASALT_OWNER_ADDRESSES, &lifetime);
}

const BasaltTable *basalt_addressed(const BasaltRuntime *rt) {
    const BasaltAddresses *addresses = rt->parts[BASALT_OWNER_ADDRESSES].state;
    return addresses ? &addresses->objects : NULL;
}

void basalt_unbind_all(BasaltRuntime *rt) {
    BasaltAddresses *addresses = addresses_of(rt);
    for (; addresses->slot_count > 0; addresses->slot_count--) {
        addresses->slots[addresses->slot_count - 1]->string = NULL;
        addresses->slots[addresses->slot_count - 1]->array = NULL;
    }
}

static BasaltObject *bind_object(BasaltRuntime *rt, BasaltText name, BasaltKind kind) {
    BasaltAddresses *all = addresses_of(rt);
    BasaltObject *object = basalt_table_add(rt, &all->objects, name.bytes, sizeof *object);
    all->slots =
        (BasaltObject **)basalt_make_room(rt, BASALT_NOWHERE, (void *)all->slots, all->slot_count,
                                          &all->slot_capacity, sizeof *all->slots);
    object->kind = kind;
    return all->slots[all->slot_count++] = object;
}

void basalt_bind_number(BasaltRuntime *rt, BasaltText name, int64_t kind) {
    bind_object(rt, name, (BasaltKind)kind);
}

void basalt_bind_string(BasaltRuntime *rt, BasaltString *string, BasaltText name) {
    bind_object(rt, name, BASALT_KIND_TEXT)->string = string;
}

void basalt_bind_array(BasaltRuntime *rt, BasaltArray *array, BasaltText name) {
    bind_object(rt, name, BASALT_KIND_TEXT)->array = array;
}

static double number_in(const BasaltObject *object) {
    return object->kind == BASALT_KIND_INTEGER  ? object->number.integer
           : object->kind == BASALT_KIND_SINGLE ? (double)object->number.single
                                                : object->number.real;
}

void basalt_lend_number(BasaltRuntime *rt, int64_t slot, double number) {
    BasaltObject *object = addresses_of(rt)->slots[slot];
    if (object->kind == BASALT_KIND_INTEGER)
        object->number.integer = (int32_t)number;
    else if (object->kind == BASALT_KIND_SINGLE)
        object->number.single = (float)number;
    else
        object->number.real = number;
}

double basalt_lent_number(BasaltRuntime *rt, int64_t slot) {
    return number_in(addresses_of(rt)->slots[slot]);
}

static BasaltObject *object_over(const BasaltAddresses *all, size_t start, size_t size) {
    for (size_t i = 0; i < all->objects.count; i++) {
        BasaltObject *object = all->objects.entries[i]->value;
        if (object->size > 0 && object->start < start + size &&
            start < object->start + object->size)
            return object;
    }
    return NULL;
}

// The first gap that fits. An array moves if a later DIM has changed its size.
static size_t address_of(const BasaltRequest *r, BasaltObject *object, size_t size) {
    if (object->size == size)
        return object->start;
    size_t start = BASALT_FIRST_VARIABLE;
    object->size = 0;
    for (const BasaltObject *other = NULL; (other = object_over(addresses_of(r->rt), start, size));)
        start = other->start + other->size;
    if (start + size > BASALT_FIRST_APERTURE)
        basalt_fail(r->rt, r->at, BASALT_FAULT_MEMORY,
                    "what has an address must fit in one segment of 64 KB");
    object->size = size;
    return object->start = start;
}

// Returns NULL if the object has no string there.
static BasaltString *string_in(BasaltRuntime *rt, const BasaltObject *object, size_t place) {
    if (!object->array)
        return object->string;
    const BasaltLayout layout = basalt_lay_out(rt, object->array);
    return layout.kind == BASALT_KIND_TEXT && place < layout.size
               ? (BasaltString *)object->array->elements + basalt_element_at_place(&layout, place)
               : NULL;
}

static size_t aperture_on(BasaltAddresses *all, BasaltAperture wanted) {
    size_t index = 0;
    while (index < BASALT_APERTURE_COUNT && (all->apertures[index].owner != wanted.owner ||
                                             all->apertures[index].place != wanted.place))
        index++;
    index = index < BASALT_APERTURE_COUNT ? index : all->apertures_opened++ % BASALT_APERTURE_COUNT;
    all->apertures[index] = wanted;
    return BASALT_FIRST_APERTURE + index * BASALT_APERTURE_SIZE;
}

// A byte of a string or of a record; else NULL.
static char *plain_byte(BasaltRuntime *rt, const BasaltObject *object, size_t offset) {
    const size_t index = (offset - BASALT_FIRST_APERTURE) / BASALT_APERTURE_SIZE;
    if (object && object->file && offset - object->start >= BASALT_FILE_HEADER)
        return &basalt_file_slot(rt, object->file)
                    ->record[offset - object->start - BASALT_FILE_HEADER];
    if (index >= BASALT_APERTURE_COUNT || !addresses_of(rt)->apertures[index].owner)
        return NULL;
    const BasaltAperture *aperture = &addresses_of(rt)->apertures[index];
    const BasaltString *string = string_in(rt, aperture->owner, aperture->place);
    return string && offset % BASALT_APERTURE_SIZE < string->text.length
               ? (char *)string->text.bytes + offset % BASALT_APERTURE_SIZE
               : NULL;
}

int basalt_peek_variable(const BasaltRequest *r, size_t offset) {
    BasaltAddresses *all = addresses_of(r->rt);
    const BasaltObject *object = object_over(all, offset, 1);
    const char *plain = plain_byte(r->rt, object, offset);
    if (plain || !object || object->file)
        return plain ? (uint8_t)*plain : -1;
    const size_t place = offset - object->start,
                 part = place % basalt_size_of_kind(BASALT_KIND_TEXT);
    const BasaltString *string = string_in(r->rt, object, place);
    uint8_t bytes[8] = {0};
    if (string)
        return (uint8_t)(part == 0 ? string->text.length
                                   : aperture_on(all, (BasaltAperture){object, place - part}) >>
                                         8 * (part - 1));
    if (object->kind != BASALT_KIND_TEXT) {
        basalt_encode_number(bytes, object->kind, &object->number, object->exact);
        return bytes[place];
    }
    const BasaltLayout layout =
        object->array ? basalt_lay_out(r->rt, object->array) : (BasaltLayout){0};
    if (place < layout.size)
        basalt_load_bytes(&layout, place, bytes, 1);
    return bytes[0];
}

// A string can be cut short, but not be made to lie elsewhere.
static void poke_descriptor(const BasaltRequest *r, BasaltString *string, size_t offset,
                            size_t part, uint8_t byte) {
    if (part == 0 && byte <= string->text.length)
        string->text.length = byte;
    else if (byte != basalt_peek_variable(r, offset))
        basalt_fail(r->rt, r->at, BASALT_FAULT_ADVANCED,
                    "a string cannot be moved or lengthened through its descriptor");
}

void basalt_poke_variable(const BasaltRequest *r, size_t offset, uint8_t byte) {
    BasaltObject *object = object_over(addresses_of(r->rt), offset, 1);
    char *plain = plain_byte(r->rt, object, offset);
    if (plain)
        *plain = (char)byte;
    if (plain || !object || object->file)
        return;
    const size_t place = offset - object->start;
    BasaltString *string = string_in(r->rt, object, place);
    const BasaltLayout layout =
        object->array ? basalt_lay_out(r->rt, object->array) : (BasaltLayout){0};
    if (string) {
        poke_descriptor(r, string, offset, place % basalt_size_of_kind(BASALT_KIND_TEXT), byte);
    } else if (object->kind != BASALT_KIND_TEXT) {
        basalt_encode_number(object->exact, object->kind, &object->number, object->exact);
        object->exact[place] = byte;
        basalt_decode_number(&object->number, object->kind, object->exact);
    } else if (place < layout.size) {
        basalt_store_bytes(r, &layout, place, &byte, 1);
    }
}

BasaltSlot basalt_value_at(const BasaltRequest *r, size_t offset) {
    const BasaltObject *object = object_over(addresses_of(r->rt), offset, 1);
    basalt_require(r, object && !object->file, "no variable has that address");
    const size_t place = offset - object->start;
    const BasaltString *string = string_in(r->rt, object, place);
    if (string)
        return (BasaltSlot){.kind = BASALT_KIND_TEXT, .text = string->text};
    if (object->kind != BASALT_KIND_TEXT)
        return (BasaltSlot){.kind = object->kind, .number = number_in(object)};
    const BasaltLayout layout =
        object->array ? basalt_lay_out(r->rt, object->array) : (BasaltLayout){0};
    basalt_require(r, place < layout.size, "no variable has that address");
    return (BasaltSlot){
        .kind = layout.kind,
        .number = basalt_any_number_at(object->array, basalt_element_at_place(&layout, place))};
}

static size_t take_address(const BasaltRequest *r, BasaltKind *kind) {
    BasaltObject *object = addresses_of(r->rt)->slots[basalt_option(r, 0, 0)];
    *kind = object->kind;
    if (!object->array)
        return address_of(r, object, basalt_size_of_kind(object->kind));
    const BasaltLayout layout = basalt_lay_out(r->rt, object->array);
    *kind = layout.kind;
    return address_of(r, object, layout.size) +
           basalt_place_of_element(&layout, basalt_option(r, 1, 0));
}

void basalt_variable_address(BasaltRequest *r) {
    r->result = (int16_t)take_address(r, &(BasaltKind){BASALT_KIND_TEXT});
}

void basalt_variable_handle(BasaltRequest *r) {
    BasaltKind kind = BASALT_KIND_TEXT;
    const size_t address = take_address(r, &kind);
    basalt_answer(r,
                  (const char[]){(char)basalt_size_of_kind(kind), (char)(address & UINT8_MAX),
                                 (char)(address >> 8)},
                  3);
}

void basalt_file_address(BasaltRequest *r) {
    const int number = basalt_option(r, 0, 0);
    const size_t record_length = basalt_file(r, number)->record_length;
    char key[16];
    snprintf(key, sizeof key, "#%d", number);
    BasaltObject *object =
        basalt_table_add(r->rt, &addresses_of(r->rt)->objects, key, sizeof *object);
    object->file = number;
    r->result = (int16_t)address_of(r, object, BASALT_FILE_HEADER + record_length);
}
