local byte, char, message, key = string.byte, string.char, "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG", "BASALT"
for _ = 1, io.read("*n") do
  local coded, k = {}, 0
  for i = 1, #message do
    local c = byte(message, i)
    if c ~= 32 then
      k = k % #key + 1
      c = c + byte(key, k) - 65
      if c > 90 then c = c - 26 end
    end
    coded[i] = char(c)
  end
  message = table.concat(coded)
end
print("? " .. message)
