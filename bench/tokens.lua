local line = "IF COUNT > 10 THEN PRINT TOTAL ELSE LET COUNT = COUNT + 1 GOTO NEXTLINE"
local keywords, counts = {"IF", "THEN", "PRINT", "ELSE", "LET", "GOTO"}, {[0] = 0, 0, 0, 0, 0, 0, 0}
local byte, sub, p = string.byte, string.sub
local function read_word()
  while byte(line, p) == 32 do p = p + 1 end
  local first = p
  while p <= #line and byte(line, p) ~= 32 do p = p + 1 end
  return sub(line, first, p - 1)
end
local function look_up(word)
  for i = 1, 6 do
    if keywords[i] == word then return i end
  end
  return 0
end
for _ = 1, io.read("*n") do
  p = 1
  local word = read_word()
  while word ~= "" do
    local found = look_up(word)
    counts[found], word = counts[found] + #word, read_word()
  end
end
print(string.format("?  %d  %d ", counts[0], counts[3]))
