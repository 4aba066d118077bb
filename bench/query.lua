local query, place = "name=Ada+King&town=St%20Ives&note=50%25+off%21&page=12", 1
local keys, values, fields, total = {}, {}, 0, 0
local function read_digit()
  local digit = query:byte(place) - 48
  place = place + 1
  return digit > 9 and digit - 7 or digit
end
local function read_part()
  local part = ""
  while true do
    local sign = query:sub(place, place)
    place = place + 1
    if sign == "" or sign == "=" or sign == "&" then return part end
    if sign == "+" then sign = " " end
    if sign == "%" then sign = string.char(16 * read_digit() + read_digit()) end
    part = part .. sign
  end
end
local function look_up(key)
  local value = ""
  for i = 1, fields do
    if keys[i] == key then value = values[i] end
  end
  return value
end
for _ = 1, io.read("*n") do
  fields, place = 0, 1
  while place <= #query do
    fields = fields + 1
    keys[fields] = read_part()
    values[fields] = read_part()
  end
  total = total + #look_up("note") + tonumber(look_up("page"))
end
print(string.format("?  %d ", total))
