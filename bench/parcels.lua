local count, weight, least, ways = io.read("*n"), {}, 99999, 0
local abs = math.abs
for i = 1, count do weight[i] = i * i * 7 % 101 + 20 end
local function share(parcel, first, second)
  if parcel > count then
    local gap = abs(first - second)
    if gap < least then least, ways = gap, 0 end
    if gap == least then ways = ways + 1 end
    return
  end
  share(parcel + 1, first + weight[parcel], second)
  share(parcel + 1, first, second + weight[parcel])
end
share(1, 0, 0)
print(string.format("?  %d  %d ", least, ways))
