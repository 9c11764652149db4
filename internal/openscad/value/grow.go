// This file joins lists without copying them where it can, so that a recursion that adds
// an item at each step takes linear time.
//
// A long list that has been joined lies in an array with room on both sides. The item just
// beyond each end is a marker that says how much room is left there. Joining writes over
// the marker, which does not change the old list. If that list is joined to something else
// later, it finds no marker, and is copied.
//
// A string can grow at its end in the same way, but only the one that grew last.

package value

import (
	"strings"
	"unsafe"
)

// minGrowing is the length below which copying is as fast.
const minGrowing = 32

func spare(room int) Value { return tagged(spareKind, 0, room, unsafe.Pointer(&nothing)) }

// beside returns n items of a growing list's array, from an index that may be negative.
func (v Value) beside(index, n int) []Value {
	return unsafe.Slice((*Value)(unsafe.Add(v.pointer, index*int(unsafe.Sizeof(v)))), n)
}

// roomAt returns the room that a marker at an index offers, or −1 if there is none.
func (v Value) roomAt(index int) int {
	if !v.hasFlag() || !v.beside(index, 1)[0].Is(spareKind) {
		return -1
	}
	return v.beside(index, 1)[0].length()
}

// Extend returns a list with further items before and after its own.
func (m *Meter) Extend(before []Value, list Value, after []Value) Value {
	length, added := list.length(), len(before)+len(after)
	if added == 0 {
		return list
	}
	m.CheckLength(length + added)
	roomBefore, roomAfter := list.roomAt(-1), list.roomAt(length)
	if len(before) > 0 && len(before) > roomBefore || len(after) > 0 && len(after) > roomAfter {
		return m.copyExtended(before, list, after)
	}
	m.Spend(added)
	if len(before) > 0 {
		room := list.beside(-len(before)-1, len(before)+1)
		room[0] = spare(roomBefore - len(before))
		copy(room[1:], before)
	}
	if len(after) > 0 {
		room := list.beside(length, len(after)+1)
		room[copy(room, after)] = spare(roomAfter - len(after))
	}
	return tagged(ListKind, flag, length+added, unsafe.Pointer(&list.beside(-len(before), 1)[0]))
}

// ExtendString returns a string with further text after its own.
func (m *Meter) ExtendString(start Value, after []byte) Value {
	text, added := start.Text(), String(string(after))
	m.CheckLength(len(text) + len(after))
	m.Spend(len(after) / bytesPerStep)
	if len(text) < minGrowing*bytesPerStep {
		m.Spend(len(text) / bytesPerStep)
		text += added.Text()
	} else {
		if len(text) != m.growing.Len() || unsafe.StringData(text) != unsafe.StringData(m.growing.String()) {
			m.Spend(len(text) / bytesPerStep)
			m.growing = strings.Builder{}
			m.growing.Grow(len(text) + len(after))
			m.growing.WriteString(text)
		}
		m.growing.Write(after)
		text = m.growing.String()
	}
	if text == "" {
		return start
	}
	return tagged(StringKind, start.bits()&added.bits()&flag, len(text), unsafe.Pointer(unsafe.StringData(text)))
}

func (m *Meter) copyExtended(before []Value, list Value, after []Value) Value {
	length := len(before) + list.length() + len(after)
	if length < minGrowing {
		return List(append(append(append(m.NewItems(length)[:0], before...), list.Items()...), after...))
	}
	// A list gets room when it is joined for the second time, on the sides where it grows.
	roomBefore, roomAfter := 0, 0
	if list.hasFlag() && (len(before) > 0 || list.roomAt(-1) > 0) {
		roomBefore = min(length/2, MaxLength-length)
	}
	if list.hasFlag() && (len(after) > 0 || list.roomAt(list.length()) > 0) {
		roomAfter = min(length/2, MaxLength-length)
	}
	m.allocate(roomBefore + length + roomAfter)
	array := make([]Value, roomBefore+1, roomBefore+length+roomAfter+2)
	array[roomBefore] = spare(roomBefore)
	array = append(append(append(append(array, before...), list.Items()...), after...), spare(roomAfter))
	return tagged(ListKind, flag, length, unsafe.Pointer(&array[roomBefore+1]))
}
