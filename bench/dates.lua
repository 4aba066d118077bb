local dates = {[0] = "17-MAR-1984", "1-JAN-2000", "13-OCT-1307", "25-DEC-800", "4-JUL-1776", "9-NOV-1989",
  "29-FEB-1996", "13-AUG-1982"}
local months, shifts = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC", {0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4}
local byte, sub, floor = string.byte, string.sub, math.floor
local date, place
local function take_word()
  local start = place
  while place <= #date and byte(date, place) ~= 45 do place = place + 1 end
  place = place + 1
  return sub(date, start, place - 2)
end
local function weekday()
  place = 1
  local day = tonumber(take_word())
  local name, month = take_word(), 1
  while month < 12 and sub(months, 3 * month - 2, 3 * month) ~= name do month = month + 1 end
  local year = tonumber(take_word())
  if month < 3 then year = year - 1 end
  return (year + floor(year / 4) - floor(year / 100) + floor(year / 400) + shifts[month] + day) % 7
end
local fridays, total = 0, 0
for i = 1, io.read("*n") do
  date = dates[i % 8]
  local day = weekday()
  if day == 5 then fridays = fridays + 1 end
  total = total + day
end
print(string.format("?  %d  %d ", fridays, total))
