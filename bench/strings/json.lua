local texts = {[0] = "{'id':17,'tags':['red','green',[1,2,30]],'size':{'w':640,'h':480}}",
  "[{'a':[5,6,{'b':70}]},'basic',1964,[[8],[9,10]],{'long':'name','n':3}]"}
local byte, sum, values = string.byte, 0, 0
local text, place, code
local function advance()
  place = place + 1
  code = byte(text, place) or 0
end
local function skip_string()
  repeat advance() until code == 39
  advance()
end
local function parse_value()
  values = values + 1
  if code == 123 then
    repeat
      advance()
      skip_string()
      advance()
      parse_value()
    until code ~= 44
    advance()
  elseif code == 91 then
    repeat
      advance()
      parse_value()
    until code ~= 44
    advance()
  elseif code == 39 then
    skip_string()
  else
    local number = 0
    while code >= 48 and code <= 57 do
      number = number * 10 + code - 48
      advance()
    end
    sum = sum + number
  end
end
for i = 1, io.read("*n") do
  text, place = texts[i % 2], 0
  advance()
  parse_value()
end
print(string.format("?  %d  %d ", sum % 1000003, values))
