#include "runtime/pc/addresses.h"

#include "runtime/io/file.h"
#include "runtime/pc/segment.h"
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
    // The parts of a record share the place of the first.
    struct BasaltObject *leader, *next_part;
    size_t offset, width, record_size;
    // For the bytes of a string: what has that string, and where.
    const struct BasaltObject *owner;
    size_t place_in_owner;
} BasaltObject;

typedef struct BasaltAperture {
    const BasaltObject *owner;
    size_t place; // of the descriptor, within the owner
} BasaltAperture;

typedef struct BasaltAddresses {
    BasaltTable objects;
    BasaltObject **slots, *last_found;
    size_t slot_count, slot_capacity, apertures_opened;
    BasaltAperture apertures[BASALT_APERTURE_COUNT];
} BasaltAddresses;

static void release_addresses(BasaltRuntime *rt, void *state) {
    BasaltAddresses *addresses = state;
    basalt_table_clear(rt, &addresses->objects);
    basalt_deallocate(rt, (void *)addresses->slots,
                      addresses->slot_capacity * sizeof *addresses->slots);
}

// PEEK and POKE must now look for variables.
static void start_addresses(BasaltRuntime *rt, void *state) {
    BasaltSegment *segment = rt->parts[BASALT_OWNER_MEMORY].state;
    (void)state;
    if (segment)
        segment->plain_size = 0;
}

static BasaltAddresses *addresses_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {
        .size = sizeof(BasaltAddresses), .start = start_addresses, .release = release_addresses};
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
    object->leader = object;
    object->next_part = NULL;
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

void basalt_bind_part(BasaltRuntime *rt, BasaltText leader, int64_t offset, int64_t width,
                      int64_t record_size) {
    BasaltAddresses *all = addresses_of(rt);
    BasaltObject *part = all->slots[all->slot_count - 1];
    part->leader = basalt_table_add(rt, &all->objects, leader.bytes, sizeof *part);
    part->offset = (size_t)offset;
    part->width = (size_t)width;
    part->record_size = (size_t)record_size;
    if (part->leader != part) {
        part->next_part = part->leader->next_part;
        part->leader->next_part = part;
    }
}

// Of the variable, or of one of its elements.
static size_t size_of_part(BasaltRuntime *rt, const BasaltObject *part) {
    if (part->array)
        return basalt_lay_out(rt, part->array).element_size;
    return part->width ? part->width
                       : basalt_size_of_kind(part->kind) +
                             (part->string && rt->image->rules.has_far_arrays);
}

static double number_in(const BasaltObject *object) {
    return object->kind == BASALT_KIND_INTEGER || object->kind == BASALT_KIND_LONG
               ? object->number.integer
           : object->kind == BASALT_KIND_SINGLE ? (double)object->number.single
                                                : object->number.real;
}

void basalt_lend_number(BasaltRuntime *rt, int64_t slot, double number) {
    BasaltObject *object = addresses_of(rt)->slots[slot];
    if (object->kind == BASALT_KIND_INTEGER || object->kind == BASALT_KIND_LONG)
        object->number.integer = (int32_t)number;
    else if (object->kind == BASALT_KIND_SINGLE)
        object->number.single = (float)number;
    else
        object->number.real = number;
}

double basalt_lent_number(BasaltRuntime *rt, int64_t slot) {
    return number_in(addresses_of(rt)->slots[slot]);
}

static bool lies_over(const BasaltObject *object, size_t start, size_t size) {
    return object && object->size > 0 && object->start < start + size &&
           start < object->start + object->size;
}

static BasaltObject *object_over(BasaltAddresses *all, size_t start, size_t size) {
    if (lies_over(all->last_found, start, size))
        return all->last_found;
    for (size_t i = 0; i < all->objects.count; i++)
        if (lies_over(all->objects.entries[i]->value, start, size))
            return all->last_found = all->objects.entries[i]->value;
    return NULL;
}

// The part that has this byte, and in `*place` where the byte is among that part's own.
static BasaltObject *part_at(BasaltRuntime *rt, size_t offset, size_t *place) {
    BasaltObject *part = object_over(addresses_of(rt), offset, 1);
    *place = part ? offset - part->start : 0;
    if (!part || !part->next_part)
        return part;
    const size_t index = *place / part->record_size, within = *place % part->record_size;
    while (part && within - part->offset >= size_of_part(rt, part))
        part = part->next_part;
    *place = part ? index * size_of_part(rt, part) + within - part->offset : 0;
    return part;
}

// Returns 0 if none fits.
static size_t find_gap(BasaltAddresses *all, size_t size, bool is_far) {
    size_t start = is_far ? BASALT_SEGMENT_SIZE : BASALT_FIRST_VARIABLE;
    for (const BasaltObject *other = NULL; (other = object_over(all, start, size));)
        start = is_far ? (other->start + other->size + 15) / 16 * 16 : other->start + other->size;
    return start + size <= (is_far ? BASALT_FAR_END : BASALT_FIRST_APERTURE) ? start : 0;
}

// A string's bytes could always move, and an erased array needs no room.
static void collect_places(const BasaltAddresses *all) {
    for (size_t i = 0; i < all->objects.count; i++) {
        BasaltObject *object = all->objects.entries[i]->value;
        if (object->owner || (object->array && object->array->count == 0))
            object->size = 0;
    }
}

// The first gap that fits. An array moves if a later DIM has changed its size.
static size_t address_of(const BasaltRequest *r, BasaltObject *object, size_t size) {
    enum { LARGEST_NEAR = 4096 };
    BasaltAddresses *all = addresses_of(r->rt);
    const bool is_far = r->rt->image->rules.has_far_arrays && !object->owner && !object->file &&
                        ((object->array && (object->width || object->next_part ||
                                            object->array->element != BASALT_ELEMENT_STRING)) ||
                         size > LARGEST_NEAR);
    if (object->size == size)
        return object->start;
    object->size = 0;
    if (!find_gap(all, size, is_far))
        collect_places(all);
    if (!(object->start = find_gap(all, size, is_far)))
        basalt_fail(r->rt, r->at, BASALT_FAULT_MEMORY,
                    is_far ? "what has an address must fit in the PC's 640 KB"
                           : "what has an address must fit in one segment of 64 KB");
    object->size = size;
    return object->start;
}

// Returns NULL if the object has no string there, or one whose bytes stand in place.
static BasaltString *string_in(BasaltRuntime *rt, const BasaltObject *object, size_t place) {
    if (!object->array || object->width)
        return object->width ? NULL : object->string;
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

static char *byte_of_string(const BasaltString *string, size_t place) {
    return string && place < string->text.length ? (char *)string->text.bytes + place : NULL;
}

// The bytes of a string get a place for as long as there is room.
static size_t address_of_bytes(const BasaltRequest *r, const BasaltObject *owner, size_t place) {
    char key[64];
    snprintf(key, sizeof key, "#%p %lu", (const void *)owner, (unsigned long)place);
    BasaltObject *bytes =
        basalt_table_add(r->rt, &addresses_of(r->rt)->objects, key, sizeof *bytes);
    const BasaltString *string = string_in(r->rt, owner, place);
    basalt_require(r, string, "only a string of any length has such an address");
    bytes->owner = owner;
    bytes->place_in_owner = place;
    return address_of(r, bytes, string->text.length + (string->text.length == 0));
}

// A byte of a string or of a file's record; else NULL.
static char *plain_byte(BasaltRuntime *rt, const BasaltObject *object, size_t offset,
                        size_t place) {
    if (object && (object->owner || (object->width && object->string)))
        return byte_of_string(object->owner ? string_in(rt, object->owner, object->place_in_owner)
                                            : object->string,
                              place);
    const size_t index = (offset - BASALT_FIRST_APERTURE) / BASALT_APERTURE_SIZE;
    if (object && object->file && offset - object->start >= BASALT_FILE_HEADER)
        return &basalt_file_slot(rt, object->file)
                    ->record[offset - object->start - BASALT_FILE_HEADER];
    if (index >= BASALT_APERTURE_COUNT || !addresses_of(rt)->apertures[index].owner)
        return NULL;
    const BasaltAperture *aperture = &addresses_of(rt)->apertures[index];
    return byte_of_string(string_in(rt, aperture->owner, aperture->place),
                          offset % BASALT_APERTURE_SIZE);
}

// Its length, in one byte or in two, and then its address.
static uint8_t descriptor_byte(const BasaltRequest *r, const BasaltObject *object,
                               const BasaltString *string, size_t place) {
    const size_t size = size_of_part(r->rt, object), part = place % size, address_part = size - 2;
    if (part < address_part)
        return (uint8_t)(string->text.length >> 8 * part);
    const size_t address =
        r->rt->image->rules.has_far_arrays
            ? address_of_bytes(r, object, place - part)
            : aperture_on(addresses_of(r->rt), (BasaltAperture){object, place - part});
    return (uint8_t)(address >> 8 * (part - address_part));
}

static void encode_variable(const BasaltRuntime *rt, const BasaltObject *object, uint8_t *bytes) {
    if (rt->image->rules.has_ieee_numbers)
        basalt_encode_ieee(bytes, object->kind, &object->number);
    else
        basalt_encode_number(bytes, object->kind, &object->number, object->exact);
}

int basalt_peek_variable(const BasaltRequest *r, size_t offset) {
    size_t place = 0;
    const BasaltObject *object = part_at(r->rt, offset, &place);
    const char *plain = plain_byte(r->rt, object, offset, place);
    if (plain || !object || object->file || object->owner)
        return plain ? (uint8_t)*plain : -1;
    const BasaltString *string = string_in(r->rt, object, place);
    uint8_t bytes[8] = {0};
    if (string)
        return descriptor_byte(r, object, string, place);
    if (object->kind != BASALT_KIND_TEXT) {
        encode_variable(r->rt, object, bytes);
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
    if (part == 0 && byte <= string->text.length && string->text.length <= UINT8_MAX)
        string->text.length = byte;
    else if (byte != basalt_peek_variable(r, offset))
        basalt_fail(r->rt, r->at, BASALT_FAULT_ADVANCED,
                    "a string cannot be moved or lengthened through its descriptor");
}

void basalt_poke_variable(const BasaltRequest *r, size_t offset, uint8_t byte) {
    size_t place = 0;
    BasaltObject *object = part_at(r->rt, offset, &place);
    char *plain = plain_byte(r->rt, object, offset, place);
    if (plain)
        *plain = (char)byte;
    if (plain || !object || object->file || object->owner)
        return;
    BasaltString *string = string_in(r->rt, object, place);
    const BasaltLayout layout =
        object->array ? basalt_lay_out(r->rt, object->array) : (BasaltLayout){0};
    if (string) {
        poke_descriptor(r, string, offset, place % size_of_part(r->rt, object), byte);
    } else if (object->kind != BASALT_KIND_TEXT) {
        encode_variable(r->rt, object, object->exact);
        object->exact[place] = byte;
        (r->rt->image->rules.has_ieee_numbers ? basalt_decode_ieee : basalt_decode_number)(
            &object->number, object->kind, object->exact);
    } else if (place < layout.size) {
        basalt_store_bytes(r, &layout, place, &byte, 1);
    }
}

BasaltSlot basalt_value_at(const BasaltRequest *r, size_t offset) {
    size_t place = 0;
    const BasaltObject *object = part_at(r->rt, offset, &place);
    basalt_require(r, object && !object->file && !object->owner && !object->width,
                   "no variable has that address");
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

// The variable in slot 0, or its element in slot 1. `*place` is among its own bytes.
static BasaltObject *given_part(const BasaltRequest *r, BasaltLayout *layout, size_t *place) {
    BasaltObject *part = addresses_of(r->rt)->slots[basalt_option(r, 0, 0)];
    const size_t size = size_of_part(r->rt, part);
    *layout = part->array ? basalt_lay_out(r->rt, part->array)
                          : (BasaltLayout){.kind = part->kind, .element_size = size, .size = size};
    *place = part->array ? basalt_place_of_element(layout, basalt_option(r, 1, 0)) : 0;
    return part;
}

static size_t take_address(const BasaltRequest *r, BasaltKind *kind) {
    BasaltLayout layout;
    size_t place = 0;
    const BasaltObject *part = given_part(r, &layout, &place);
    const size_t stride = part->record_size ? part->record_size : layout.element_size;
    *kind = layout.kind;
    return address_of(r, part->leader, layout.size / layout.element_size * stride) +
           place / layout.element_size * stride + part->offset;
}

// A far array that is larger than a segment goes on in the next.
static size_t segment_start(const BasaltRequest *r, size_t address) {
    const size_t start = addresses_of(r->rt)->slots[basalt_option(r, 0, 0)]->leader->start;
    return address < BASALT_SEGMENT_SIZE ? 0 : address - (address - start) % BASALT_SEGMENT_SIZE;
}

void basalt_variable_address(BasaltRequest *r) {
    const size_t address = take_address(r, &(BasaltKind){BASALT_KIND_TEXT});
    r->result = (int16_t)(address - segment_start(r, address));
}

void basalt_variable_segment(BasaltRequest *r) {
    r->result = (int16_t)(BASALT_DATA_SEGMENT +
                          segment_start(r, take_address(r, &(BasaltKind){BASALT_KIND_TEXT})) / 16);
}

void basalt_string_address(BasaltRequest *r) {
    BasaltLayout layout;
    size_t place = 0;
    const BasaltObject *part = given_part(r, &layout, &place);
    r->result = (int16_t)address_of_bytes(r, part, place);
}

void basalt_variable_handle(BasaltRequest *r) {
    BasaltKind kind = BASALT_KIND_TEXT;
    const size_t address = take_address(r, &kind);
    basalt_require(r, address < BASALT_SEGMENT_SIZE,
                   "VARPTR$ takes no element of an array of numbers");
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
