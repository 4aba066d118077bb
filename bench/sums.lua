local n, weight, price, count, best, seed, total = io.read("*n"), {}, {}, 0, 0, 1, 0
local function draw()
  seed = (seed * 75 + 74) % 65537
  return seed % 90 + 10
end
local function pack(item, room, value)
  if room == 0 then
    count = count + 1
    if value > best then best = value end
    return
  end
  if item > n then return end
  if weight[item] <= room then pack(item + 1, room - weight[item], value + price[item]) end
  pack(item + 1, room, value)
end
for i = 1, n do weight[i] = draw(); price[i] = draw(); total = total + weight[i] end
pack(1, math.floor(total / 2), 0)
print(string.format("?  %d  %d ", count, best))
