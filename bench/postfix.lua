local sub, operators, total, result, depth = string.sub, {}, 0
local function rank(c) return c == "(" and 0 or (c == "*" or c == "/") and 2 or 1 end
local function unwind(lowest)
  while depth > 0 and rank(operators[depth]) >= lowest do
    result, depth = result .. operators[depth], depth - 1
  end
end
local function convert(text)
  result, depth = "", 0
  for i = 1, #text do
    local c = sub(text, i, i)
    if c >= "A" then
      result = result .. c
    else
      if c ~= "(" then unwind(rank(c)) end
      if c == ")" then depth = depth - 1 else depth = depth + 1; operators[depth] = c end
    end
  end
  unwind(1)
end
for t = 1, io.read("*n") do
  convert("A+B*(C-D/E)*(F+G)-H/(I*(J+K)-L)+M*N")
  total = total + string.byte(result, t % 20 + 1)
end
print(string.format("?  %d %s", total, result))
