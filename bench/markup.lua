local sub, byte = string.sub, string.byte
local function strip(page)
  local plain, open, depth, in_order, place = "", {}, 0, 0, 1
  while place <= #page do
    if byte(page, place) ~= 60 then
      plain = plain .. sub(page, place, place)
    else
      local start = place + 1
      repeat place = place + 1 until byte(page, place) == 62
      local tag = sub(page, start, place - 1)
      if byte(tag) ~= 47 then
        depth = depth + 1
        open[depth] = tag
      else
        if sub(tag, 2) == open[depth] then in_order = in_order + 1 end
        depth = depth - 1
      end
    end
    place = place + 1
  end
  return in_order, plain
end
local page = "<HTML><BODY><P>SOME <B>BOLD</B> AND <EM>LOUD <I>TEXT</EM></I></P><P>MORE</P></BODY></HTML>"
local total, plain = 0, ""
for _ = 1, io.read("*n") do
  local in_order
  in_order, plain = strip(page)
  total = total + in_order
end
print(string.format("?  %d %s", total, plain))
