local text, place = "3[2F R 2[F L 3F R] 12F] L 2[4F 2R F]", 1
local x, y, east, north, strides = 0, 0, 1, 0, 0
local function read_count()
  local count, sign = 0, text:byte(place)
  while sign and sign >= 48 and sign <= 57 do
    count, place = count * 10 + sign - 48, place + 1
    sign = text:byte(place)
  end
  return count == 0 and 1 or count
end
local function obey()
  while true do
    local count = read_count()
    local order = text:sub(place, place)
    place = place + 1
    if order == "" or order == "]" then return end
    if order == "F" then
      x, y, strides = x + count * east, y + count * north, strides + count
    elseif order == "L" then
      for _ = 1, count do east, north = -north, east end
    elseif order == "R" then
      for _ = 1, count do east, north = north, -east end
    elseif order == "[" then
      local body = place
      for _ = 1, count do
        place = body
        obey()
      end
    end
  end
end
for _ = 1, io.read("*n") do
  place = 1
  obey()
end
print(string.format("?  %d  %d  %d ", math.abs(x), math.abs(y), strides))
